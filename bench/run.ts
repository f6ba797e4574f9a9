/** Times whole frames beside three.js `InstancedMesh`. It takes the flags of `resurface bench`. */
import { Command } from 'commander';
import { withBenchFlags } from '../cli/benchmarks/flags.js';
import { runSuites } from '../cli/benchmarks/run-suites.js';
import type { Suite } from '../cli/benchmarks/suite.js';
import { againstThree, type Match } from './against-three.js';

const suite = (description: string, match: Match): Suite => ({
  description,
  isDefault: true,
  load: async () => ({ run: (bench) => againstThree(bench, match) }),
});

const SUITES = {
  plain: suite('30,000 tori of 8 × 8, with LOD off', { resolution: 8, lod: false, leastSpeedup: 2 }),
  lod: suite('the same at 16 × 16, with our culling and LOD', { resolution: 16, lod: true, leastSpeedup: 8 }),
};

await withBenchFlags(new Command('npm run bench --'), SUITES)
  .action((flags) => runSuites(SUITES, flags))
  .parseAsync();
