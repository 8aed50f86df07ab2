/** The one script of an exported page or a site. It starts the bundle that the page holds as data. */

const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
const linker = new Blob([data.linker], { type: "text/javascript" });
const { link } = await import(URL.createObjectURL(linker));
link(data).start(document.body, data);

export {};
