import { type ComponentType, createElement, type ReactNode, useEffect } from 'react';
import { create } from 'zustand';
import { messageOf } from '../../numerics/input-error';
import { notify, report } from './notices';

/** Whether the file is gone from the server, as happens when the site is deployed again. */
async function isWithdrawn(address: string): Promise<boolean> {
  const response = await fetch(address, { method: 'HEAD' }).catch(() => undefined);
  return response?.status === 404;
}

/** A part of the page that is downloaded only when it is wanted. */
interface Lazy<Module> {
  /** Resolves once the module is there. A failure is reported, and can be retried. */
  load(): Promise<Module>;
  /** Fetches it ahead of need. Nobody waits for it yet, so a failure is not reported. */
  preload(): void;
  /** A hook that loads the module, and returns it once it is there. */
  useModule(): Module | undefined;
  /** Stands in for one of the module's components, and shows `placeholder` until it is there. */
  component<Name extends keyof Module>(name: Name, placeholder?: ReactNode): Module[Name];
}

let downloads = 0;

export function isDownloading(): boolean {
  return downloads > 0;
}

export function lazy<Module>(what: string, importModule: () => Promise<Module>): Lazy<Module> {
  const useLoaded = create<{ module?: Module }>(() => ({}));
  let loading: Promise<Module> | undefined;

  async function download(fetchModule: () => Promise<Module>): Promise<Module> {
    downloads++;
    const module = await fetchModule().finally(() => downloads--);
    useLoaded.setState({ module });
    return module;
  }

  async function tryToLoad(
    fetchModule: () => Promise<Module>,
    onLoad: (module: Module) => void,
  ): Promise<void> {
    try {
      onLoad(await download(fetchModule));
    } catch (error) {
      // Browsers remember a failed import, so the retry asks for it under another address.
      const address = /https?:\/\/\S+\.(js|css)/.exec(messageOf(error))?.[0];
      if (address && (await isWithdrawn(address))) {
        const text = `${what} can be loaded only by the site’s new version. Reloading keeps the settings; save any model that you need first.`;
        return void notify(text, { label: 'Reload', run: () => location.reload() });
      }
      const again = address?.endsWith('.js')
        ? () => import(/* @vite-ignore */ `${address}?retry=${Date.now()}`)
        : importModule;
      report(new Error('the download failed'), `${what} could not be loaded`, () =>
        tryToLoad(again, onLoad),
      );
    }
  }

  function load(): Promise<Module> {
    return (loading ??= new Promise((resolve) => void tryToLoad(importModule, resolve)));
  }

  function useModule(): Module | undefined {
    useEffect(() => void load(), []);
    return useLoaded(({ module }) => module);
  }

  function component<Name extends keyof Module>(name: Name, placeholder?: ReactNode): Module[Name] {
    return function LazyComponent(props: object): ReactNode {
      const Loaded = useModule()?.[name] as ComponentType | undefined;
      return Loaded ? createElement(Loaded, props) : placeholder;
    } as Module[Name];
  }

  return { load, preload: () => void download(importModule).catch(() => {}), useModule, component };
}
