/** The light host's entry, as a function of the linked modules. Each request is one POST. */
(imported) => ({
  start(parent, data) {
    const { Requests, readReply } = imported["hosts/requests.js"];
    const requests = new Requests(async ({ body }) => {
      const response = await fetch("/", { method: "POST", body });
      requests.settle(await readReply(await response.arrayBuffer()));
    });
    imported["app/main.js"].start(parent, data, requests);
  },
});
