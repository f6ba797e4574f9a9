#!/usr/bin/env node
import { reportFailure, watchForStrayErrors } from './failures.js';
import { program } from './program.js';

watchForStrayErrors();
await program.parseAsync().catch(reportFailure);

// A timer or a socket that a scene's script has left open must not keep the command from ending.
setTimeout(() => process.stdout.write('', () => process.exit()), 100).unref();
