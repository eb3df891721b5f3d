/** A GPU that the browser offers. Finding it downloads nothing. */
export interface Adapter {
  gpu: GPUAdapter;
  /** The vendor and the model, as far as the browser tells them. */
  name: string;
  /** Whether it is emulated on the CPU. */
  software: boolean;
}

/** Chrome has `info` only from 127, and its `isFallbackAdapter` came later still. */
interface AnyAdapter {
  info?: Partial<GPUAdapterInfo>;
  requestAdapterInfo?(): Promise<Partial<GPUAdapterInfo>>;
  isFallbackAdapter?: boolean;
}

const EMULATORS = /swiftshader|llvmpipe|lavapipe|\bwarp\b|basic render/i;

async function describe(gpu: AnyAdapter): Promise<Omit<Adapter, 'gpu'>> {
  const info = gpu.info ?? (await gpu.requestAdapterInfo?.().catch(() => undefined)) ?? {};
  const { vendor, architecture, device, description } = info;
  const name = [vendor, architecture, description || device].filter(Boolean).join(' ');
  const isFallback = info.isFallbackAdapter ?? gpu.isFallbackAdapter;
  return { name, software: isFallback || EMULATORS.test(name) };
}

/** Never rejects: a browser that fails to offer a GPU has none, and the CPU is still there. */
export async function findAdapter(): Promise<Adapter | undefined> {
  const options = { powerPreference: 'high-performance' } as const;
  const gpu = await globalThis.navigator?.gpu?.requestAdapter(options).catch(() => undefined);
  return gpu ? { gpu, ...(await describe(gpu)) } : undefined;
}

export async function hasRealGpu(): Promise<boolean> {
  return (await findAdapter())?.software === false;
}
