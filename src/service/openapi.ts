/** The OpenAPI 3.1 description, made from the routes. */
import { toJsonSchema } from '@valibot/to-json-schema';
import type { GenericSchema } from 'valibot';
import { version } from '../../package.json';
import { EVENT_TYPES, EVENTS_PATH } from './events';
import { LIMITS, STATUSES } from './refusals';
import type { Route } from './routes';
import { Failure, IdempotencyKey } from './schemas';

type Json = Record<string, unknown>;

const schemaOf = (schema: GenericSchema): Json => ({
  ...toJsonSchema(schema, { target: 'draft-2020-12' }),
  $schema: undefined,
});
const asJson = (schema: Json): Json => ({ 'application/json': { schema } });

const refusals = Object.fromEntries(
  Object.entries(STATUSES).map(([status, description]) => [
    status,
    { description, content: asJson({ $ref: '#/components/schemas/Failure' }) },
  ]),
);

function operationOf({ path, name, summary, body, needsIdempotencyKey, reply }: Route): Json {
  const address = { name: 'address', in: 'path', required: true, schema: { type: 'string' } };
  const key = { name: 'Idempotency-Key', in: 'header', required: true, schema: schemaOf(IdempotencyKey) };
  return {
    operationId: name,
    summary,
    parameters: [...(path.includes('{address}') ? [address] : []), ...(needsIdempotencyKey ? [key] : [])],
    requestBody: body && { required: true, content: asJson(schemaOf(body)) },
    responses: { 200: { description: 'Done', content: asJson(schemaOf(reply)) }, ...refusals },
  };
}

export function describeService(routes: readonly Route[], url: string): Json {
  const paths: Record<string, Json> = {};
  for (const route of routes) (paths[route.path] ??= {})[route.method.toLowerCase()] = operationOf(route);
  const stream = {
    description: 'An endless stream',
    content: { 'text/event-stream': { schema: { type: 'string' } } },
  };
  paths[EVENTS_PATH] = {
    get: {
      operationId: 'events',
      summary: `Server-sent events, each with JSON data: ${EVENT_TYPES.join(', ')}`,
      responses: { 200: stream, ...refusals },
    },
  };
  const description = `A second allows ${LIMITS.readsPerSecond} reads and ${LIMITS.writesPerSecond} writes. Amounts are whole satoshis.`;
  return {
    openapi: '3.1.0',
    info: { title: 'Nestegg', version, description },
    servers: [{ url }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: { Failure: schemaOf(Failure) },
    },
  };
}
