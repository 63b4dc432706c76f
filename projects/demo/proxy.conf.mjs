// `npm start` runs the API on a free port, and names it here.
export default {
  '/api': { target: process.env['DEMO_API_URL'], ws: true },
};
