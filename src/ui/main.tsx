import { createRoot } from 'react-dom/client';
import { followAddress } from '../store/address';
import { storePageSoon } from './offline/storage';
import { noteInput } from '../store/turns';
import { App } from './shell/App';
import { followTheme } from './shell/theme';
import './styles/theme.css';
import './styles/base.css';
import './styles/shell.css';
import './styles/header.css';
import './styles/controls.css';
import './styles/plots.css';
import './presenting/presenting.css';

followTheme();
followAddress();
for (const type of ['pointerdown', 'keydown']) addEventListener(type, noteInput, true);
createRoot(document.getElementById('root')!).render(<App />);
storePageSoon();
