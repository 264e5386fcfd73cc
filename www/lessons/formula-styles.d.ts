// Made by xtask/js/lessons.js.
declare module "lessons:formula-styles" {
  const text: string;
  export default text;
}
