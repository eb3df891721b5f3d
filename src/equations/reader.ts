import * as functions from './reader-functions';
import { provideEquationReader } from './reader-on-demand';

// Importing this file makes the functions available to settings and links.
provideEquationReader(functions);

export { equationReader, hasEquationReader } from './reader-on-demand';
