/**
 * Names the contract between generated code and the runtime; stored code of any other version is never run.
 * It is the package's version, then a number that goes up whenever that contract changes in between.
 */
export const CODE_VERSION = "0.1.0+3";
