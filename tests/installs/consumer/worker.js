import { designedGap } from "./gap.js";

designedGap().then((gap) => postMessage(gap));
