import base64 from 'virtual:wasm-kernels';
import { fromBase64 } from '../../numerics/base64';
import { InputError } from '../../numerics/input-error';

export async function compileKernels(): Promise<WebAssembly.Module> {
  const binary = fromBase64(base64);
  if (!globalThis.WebAssembly?.validate(binary)) {
    throw new InputError(
      'This browser cannot run WebAssembly with SIMD, which the networks need. Update it, or exempt this site from a mode that turns WebAssembly off, such as Safari’s Lockdown Mode.',
    );
  }
  return WebAssembly.compile(binary);
}
