/** The bytes of a file, put into the bundle by `scripts/build/embed.js`. */
declare module '*?bytes' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
