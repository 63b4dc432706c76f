import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from './support/demo';
import { expect, test } from './support/library';

/** Has ng-openapi-gen write a client, and gives a script with it and the library. */
async function generateClient(output: string, promises: boolean) {
  await promisify(execFile)(process.execPath, [
    require.resolve('ng-openapi-gen/lib/index.js'),
    ...['--input', join(__dirname, 'fixtures/openapi/parcels.json')],
    ...['--output', output, '--promises', `${promises}`],
  ]);
  const contents = `
    import ${JSON.stringify(join(__dirname, 'fixtures/library/main'))};
    import { Api } from './api';
    import { getParcel } from './functions';
    window.generated = { Api, getParcel };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: output },
    tsconfig: join(root, 'tsconfig.json'),
    nodePaths: [join(root, 'node_modules')],
    bundle: true,
    write: false,
  });
  return outputFiles[0].text;
}

for (const promises of [true, false]) {
  test(`polls through a generated client that returns ${promises ? 'promises' : 'Observables'}`, async ({
    page,
    site,
  }, { outputDir }) => {
    const script = await generateClient(outputDir, promises);
    const statuses: number[] = [];
    let parcel: { place: string } | undefined = { place: 'Oslo' };
    let hint = '0';
    site.app.get('/generated.js', (_request, response) => response.type('js').send(script));
    site.app.get('/generated', (_request, response) =>
      response.send('<!doctype html><script src="/generated.js"></script>'),
    );
    site.app.get('/api/parcels/7', (_request, response) => {
      response.on('finish', () => statuses.push(response.statusCode));
      response.set({ 'Cache-Control': 'max-age=600', 'X-Poll-Interval': hint });
      return parcel ? response.json(parcel) : response.sendStatus(404);
    });

    await page.goto(`${site.url}/generated`);
    const app = await page.evaluateHandle(async (promises) => {
      const { cadence, start } = window.library;
      const { Api, getParcel } = (window as any).generated;
      const marks: boolean[] = [];
      const { polling, client } = await start('xhr', [
        cadence.pollInterceptor,
        (request, next) => (marks.push(request.context.get(cadence.IS_POLL)), next(request)),
      ]);
      const api = new Api({ rootUrl: '/api' }, client);
      const call = () => api.invoke(getParcel, { id: 7 });
      const app = { polling, marks, call, state: {} as any };
      polling.watch(promises ? call : call(), { interval: 50 }).subscribe((state) => {
        const wait = (state.nextAt ?? 0) - Date.now();
        app.state = { ...state, error: state.error?.status, waitsLong: wait > 1_800_000 };
      });
      return app;
    }, promises);
    const state = () => app.evaluate(({ state }) => state);

    await expect.poll(() => statuses.slice(0, 3)).toEqual([200, 304, 304]);
    [parcel, hint] = [{ place: 'Tromsø' }, '3600'];
    await expect.poll(state).toMatchObject({ value: parcel, waitsLong: true });

    const marks = await app.evaluate(async ({ call, marks }) => {
      await window.library.rxjs.firstValueFrom(window.library.rxjs.from(call()));
      return marks;
    });
    expect(marks).toEqual([...statuses.map(() => true), false]);

    parcel = undefined;
    await app.evaluate(({ polling }) => polling.refresh());
    expect(await state()).toMatchObject({ status: 'failed', error: 404 });
  });
}
