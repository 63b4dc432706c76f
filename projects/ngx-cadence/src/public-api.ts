export * from './press/public-api';
export * from './polling/public-api';
export * from './http/public-api';
