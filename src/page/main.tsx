import { createRoot } from 'react-dom/client';
import { ensurePopovers } from './kit/popovers';
import { storePageSoon } from './offline/storage';
import { App } from './shell/App';
import { followTheme } from './shell/theme';
import { followAddress } from './state/address';
import { followGallery } from './state/gallery';
import { noteInput } from './state/turns';
import './shell/styles.css';

ensurePopovers();
followTheme();
followGallery();
followAddress();
for (const type of ['pointerdown', 'keydown']) addEventListener(type, noteInput, true);
createRoot(document.getElementById('root')!).render(<App />);
storePageSoon();
