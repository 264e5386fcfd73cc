import { designedGap } from "./gap.js";

console.log(await designedGap());
