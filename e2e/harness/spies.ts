/** What has been asked of WebGPU itself, whoever asked. */
export const seen = { dispatches: 0, maps: 0, buffers: new Set(), devices: [] };

function after(type, method, note) {
  const original = type.prototype[method];
  type.prototype[method] = function (...args) {
    const result = original.apply(this, args);
    note(this, result);
    return result;
  };
}

after(GPUComputePassEncoder, 'dispatchWorkgroups', () => seen.dispatches++);
after(GPUBuffer, 'mapAsync', () => seen.maps++);
after(GPUDevice, 'createBuffer', (_, buffer) => seen.buffers.add(buffer));
after(GPUBuffer, 'destroy', (buffer) => seen.buffers.delete(buffer));
after(GPUAdapter, 'requestDevice', async (_, device) => seen.devices.push(await device));
