declare module 'virtual:wasm-kernels' {
  /** The compiled contents of kernels/, in base64. */
  const base64: string;
  export default base64;
}
