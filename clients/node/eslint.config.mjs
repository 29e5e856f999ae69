import typescript from "typescript-eslint";

export default [{ ignores: ["src/generated"] }, ...typescript.configs.strict];
