export default {
  '/api': {
    // `npm start` runs the API on a free port, and names it here.
    target: process.env['DEMO_API_URL'],
    ws: true,
    // The API drops connections on purpose. Vite's handler, which it adds right after this call,
    // would turn each into a 500 and a stack trace; the browser should see the drop itself.
    configure(proxy) {
      queueMicrotask(() => {
        proxy.removeAllListeners('error');
        proxy.on('error', (_error, request) => request.socket.destroy());
      });
    },
  },
};
