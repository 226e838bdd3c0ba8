/* The engine's public API. Whatever is exported here must keep working in every later release. */
export { Bucket, BytecodeCache } from "./bytecode/bytecode-cache.js";
export { FileSystemBytecodeCache } from "./bytecode/file-system-cache.js";
export { MemcachedBytecodeCache, type MemcachedClient, type MemcachedOptions } from "./bytecode/memcached-cache.js";
export { FileSystemLoader, type FileSystemLoaderOptions } from "./loaders/file-system-loader.js";
export { type CompileTemplatesOptions, ModuleLoader } from "./loaders/module-loader.js";
export { EmbeddedPackageLoader, PackageLoader, type PackageLoaderOptions } from "./loaders/package-loaders.js";
export * from "./portable.js";
