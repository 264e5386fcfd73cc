import { designedGap } from "./gap.js";

const show = (id, gap) => (document.getElementById(id).textContent = gap);

new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage = ({ data }) => show("worker", data);
show("page", await designedGap());
