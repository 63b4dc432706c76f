import { Router } from 'express';
import { buildSchema, graphql } from 'graphql';
import { z } from 'zod';
import { checked } from '../errors';

const schema = buildSchema(`
  type Query {
    "Seconds since the server started."
    uptime: Int!
    "Always fails."
    temperature: Float
  }
`);

const rootValue = {
  uptime: (): number => Math.floor(process.uptime()),
  temperature: (): never => {
    throw new Error('This server has no thermometer.');
  },
};

const operation = z.object({
  query: z.string().max(2000),
  variables: z.record(z.string(), z.unknown()).nullish(),
});

/** A GraphQL endpoint. As is the custom, a query that fails still has status 200. */
export function graphqlRouter(): Router {
  return Router().post('/', async (request, response) => {
    const { query, variables } = checked(operation, request.body);
    response.json(await graphql({ schema, rootValue, source: query, variableValues: variables }));
  });
}
