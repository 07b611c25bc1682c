/** Checks that a page reaches nothing, against a loopback server that counts whatever arrives. */
import { createServer } from 'node:http';
import { expect, type App } from '../harness/apps';
import { StandIn } from '../harness/stand-ins/server';

export async function startListener() {
  const server = createServer((_, response) => response.setHeader('access-control-allow-origin', '*').end());
  return new StandIn(server).open('listener', (port) => `http://127.0.0.1:${port}/`);
}

/** Runs in the page. Each way settles as reached or refused. */
async function tryEveryWay(url: string) {
  const outcome = (make) =>
    new Promise((resolve, reject) => {
      const target = make();
      target.onload = target.onopen = target.onmessage = resolve;
      target.onerror = reject;
    });
  const element = (tag, properties) =>
    outcome(() => document.body.appendChild(Object.assign(document.createElement(tag), properties)));
  const ways = {
    fetch: fetch(url),
    socket: outcome(() => new WebSocket(url.replace('http', 'ws'))),
    events: outcome(() => new EventSource(url)),
    image: element('img', { src: url }),
    style: element('link', { rel: 'stylesheet', href: url }),
    script: element('script', { src: url }),
    font: new FontFace('probe', `url(${url})`).load(),
    worker: outcome(() => new Worker(URL.createObjectURL(new Blob([`postMessage(fetch('${url}') && 1)`])))),
  };
  navigator.sendBeacon(url);
  const settled = await Promise.allSettled(Object.values(ways));
  return Object.keys(ways).filter((_, index) => settled[index].status === 'fulfilled');
}

export async function expectPageHasNoNetwork(app: App) {
  const listener = await startListener();
  try {
    app.expectsRefusals = true;
    expect(await app.page.evaluate(tryEveryWay, listener.url)).toEqual([]);
    // The listener does count, and it has heard only this.
    await fetch(listener.url);
    expect(listener.connections).toBe(1);
  } finally {
    await listener.stop();
  }
}
