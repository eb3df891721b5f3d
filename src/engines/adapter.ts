/** A GPU that the browser offers. Finding it downloads nothing. */
export interface Adapter {
  gpu: GPUAdapter;
  /** The vendor and the model, as far as the browser tells them. */
  name: string;
  /** Whether it is emulated on the CPU. */
  software: boolean;
}

const EMULATORS = /swiftshader|llvmpipe|lavapipe|\bwarp\b|basic render/i;

export async function findAdapter(): Promise<Adapter | undefined> {
  const options = { powerPreference: 'high-performance' } as const;
  const gpu = await globalThis.navigator?.gpu?.requestAdapter(options);
  if (!gpu) return undefined;
  const { vendor, architecture, device, description, isFallbackAdapter } = gpu.info;
  const name = [vendor, architecture, description || device].filter(Boolean).join(' ');
  return { gpu, name, software: isFallbackAdapter || EMULATORS.test(name) };
}

export async function hasRealGpu(): Promise<boolean> {
  return (await findAdapter())?.software === false;
}
