import type { FaceLabels } from '../../geometry/polygon-mesh.js';
import { InputError } from '../../support/errors.js';
import { NumberList } from '../../support/number-list.js';
import { quote, StatementReader } from '../statement-reader.js';

/** Valid statements that say nothing about polygons. */
const IGNORED = new Set<string>(
  `p l s t vp mg lod bevel c_interp d_interp maplib usemap shadow_obj trace_obj ctech stech
   cstype deg bmat step curv2 parm trim hole scrv sp end con`.split(/\s+/),
);
const MAX_WARNINGS = 5;
const MAX_INDEX = 0xffffffff;
/** Eight million quads, which with their half-edges take about two gigabytes. */
export const MAX_OBJ_CORNERS = 2 ** 25;
/** Of groups, of objects and of materials, each. */
export const MAX_OBJ_NAMES = 2 ** 20;
export const MAX_OBJ_LIBRARIES = 1024;

/** The most numbers that a statement has: x, y, z, r, g, b and either w or alpha. */
const MAX_NUMBERS = 7;
export const NUMBERS_AFTER_POSITION = 4;

/** The values of `v`, `vt` or `vn` statements, and what the corners of faces take from them. */
export class ObjAttribute {
  readonly values = new NumberList(Float64Array);
  /** Per corner: an index that counts from 1, or 0 for none. */
  readonly ofCorner = new NumberList(Uint32Array);
  /** An index may point ahead, so only the highest is kept, to be checked once the file has been read. */
  highest = { index: 0, line: 0 };
  count = 0;

  constructor(
    readonly singular: string,
    readonly plural: string,
    readonly width: number,
  ) {}

  /** Whether, of the last `count` corners, all but the very last have a value. */
  lacksOnlyLast(count: number): boolean {
    const { items, length } = this.ofCorner;
    return items.subarray(length - count, length).indexOf(0) === count - 1;
  }
}

/** Gives each face the names in force. A combination of names is stored only once a face has it. */
class LabelCollector {
  private readonly sets: string[][] = [];
  private readonly indexOfSet = new Map<string, number>();
  private readonly ofFace = new NumberList(Uint32Array);
  private names: string[] = [];
  private current: number | undefined;
  private nameCount = 0;

  constructor(private readonly reader: StatementReader) {}

  use(names: string[]): void {
    this.names = [...new Set(names)].filter((name) => name !== '');
    this.current = undefined;
  }

  addFace(): void {
    if (this.current === undefined) {
      const key = this.names.toSorted().join('\n');
      this.current = this.indexOfSet.get(key) ?? this.sets.push(this.names) - 1;
      // A long name counts as several, since an object's is stored again with each of its groups.
      if (!this.indexOfSet.has(key)) this.nameCount += this.names.length + (key.length >> 8);
      if (this.nameCount > MAX_OBJ_NAMES)
        this.reader.fail(`too many names of groups, objects or materials: the limit is ${MAX_OBJ_NAMES} of each`);
      this.indexOfSet.set(key, this.current);
    }
    this.ofFace.push(this.current);
  }

  finish(): FaceLabels | undefined {
    return this.sets.some((set) => set.length > 0) ? { sets: this.sets, ofFace: this.ofFace.toArray() } : undefined;
  }
}

/** What the statements of an OBJ file say, before its indices are followed. */
export class ObjStatements {
  readonly positions = new ObjAttribute('vertex', 'vertices', 3);
  readonly uvs = new ObjAttribute('texture coordinate', 'texture coordinates', 2);
  readonly normals = new ObjAttribute('normal', 'normals', 3);
  /** Per vertex, up to the last that has a colour: the numbers after its position, with NaN for those it lacks. */
  readonly colorNumbers = new NumberList(Float32Array);
  readonly faceStarts = new NumberList(Uint32Array);
  readonly groups: LabelCollector;
  readonly objects: LabelCollector;
  readonly materials: LabelCollector;
  /** With the line that first names each. */
  readonly materialLibraries = new Map<string, number>();
  /** The first line of each statement that was not understood. */
  readonly skipped = new Map<string, number>();
  /** The last line, if the file seems to end within it. */
  cutLine?: number;

  private readonly reader: StatementReader;
  private readonly numbers = new Float64Array(MAX_NUMBERS);
  private objectName = '';
  private groupNames: string[] = [];
  private groupsNamedAtFace = 0;

  constructor(text: string, file: string) {
    this.reader = new StatementReader(text, file);
    this.groups = new LabelCollector(this.reader);
    this.objects = new LabelCollector(this.reader);
    this.materials = new LabelCollector(this.reader);
    this.faceStarts.push(0);
    while (this.reader.findStatement()) this.readStatement(this.reader.word());
    for (const [keyword, line] of this.positions.count === 0 ? this.skipped : []) {
      throw new InputError(`this is not an OBJ file: it has no vertices, and ${quote(keyword)} is unknown`, {
        file,
        line,
      });
    }
  }

  private readStatement(keyword: string): void {
    const { reader } = this;
    if (keyword === 'v') this.readVertex();
    else if (keyword === 'f' || keyword === 'fo') this.readFace();
    else if (keyword === 'vt') this.readValue(this.uvs, 1, 3);
    else if (keyword === 'vn') this.readValue(this.normals, 3, 4);
    else if (keyword === 'g') this.nameGroups(reader.names());
    else if (keyword === 'o') this.nameObject(reader.names().join(' '));
    else if (keyword === 'usemtl') this.materials.use([reader.names().join(' ')]);
    else if (keyword === 'mtllib') this.addLibraries(reader.names().join(' '));
    else if (keyword !== keyword.toLowerCase() && /^(v[tn]?|[fgo]|usemtl|mtllib)$/i.test(keyword)) {
      this.readStatement(keyword.toLowerCase());
    } else this.skip(keyword);
  }

  private skip(keyword: string): void {
    // Passing over a mangled vertex would shift every later index.
    if (/^(v[tn]?|f)[-+.,;\d]/i.test(keyword)) {
      this.reader.fail(`${quote(keyword)} is not a statement; put spaces between the keyword and its numbers`);
    }
    if (/^[-+.]*\d/.test(keyword) && this.positions.count > 0) {
      this.reader.fail(
        `the line starts with ${quote(keyword)}; to continue the line before, end that with a backslash`,
      );
    }
    if (!IGNORED.has(keyword) && !this.skipped.has(keyword) && this.skipped.size < MAX_WARNINGS) {
      this.skipped.set(keyword, this.reader.line);
    }
    this.reader.skipStatement();
  }

  private readValue(attribute: ObjAttribute, fewest: number, most: number): number {
    const { reader, numbers } = this;
    let count = 0;
    while (reader.hasMore()) {
      const value = reader.number();
      if (count === most) reader.fail(`a ${attribute.singular} has at most ${most} numbers, but this one has more`);
      numbers[count++] = value;
    }
    if (count < fewest) {
      reader.fail(`a ${attribute.singular} needs ${attribute.width} numbers, but this one has ${count}`);
    }
    for (let index = 0; index < attribute.width; index++) attribute.values.push(index < count ? numbers[index] : 0);
    if (++attribute.count > MAX_OBJ_CORNERS)
      reader.fail(`too many ${attribute.plural}: the limit is ${MAX_OBJ_CORNERS}`);
    return count;
  }

  private readVertex(): void {
    const count = this.readValue(this.positions, 3, MAX_NUMBERS);
    if (count === 5) this.reader.fail('a vertex is x y z, then perhaps w or r g b, but this one has 5 numbers');
    if (count < 6) return;
    const { colorNumbers } = this;
    while (colorNumbers.length < NUMBERS_AFTER_POSITION * (this.positions.count - 1)) colorNumbers.push(NaN);
    for (let index = 3; index < MAX_NUMBERS; index++) colorNumbers.push(index < count ? this.numbers[index] : NaN);
  }

  private readFace(): void {
    const { reader, numbers } = this;
    let corners = 0;
    for (; reader.hasMore(); corners++) {
      if (this.positions.ofCorner.length === MAX_OBJ_CORNERS) {
        reader.fail(`the mesh is too large: its faces may have ${MAX_OBJ_CORNERS} corners in all`);
      }
      reader.corner(numbers);
      this.addIndex(this.positions, numbers[0]);
      this.addIndex(this.uvs, numbers[1]);
      this.addIndex(this.normals, numbers[2]);
    }
    if (corners < 3) reader.fail(`a face needs at least 3 corners, but this one has ${corners}`);
    if (reader.isAtEnd && [this.uvs, this.normals].some((each) => each.lacksOnlyLast(corners)))
      this.cutLine = reader.line;
    this.faceStarts.push(this.positions.ofCorner.length);
    this.groups.addFace();
    this.objects.addFace();
    this.materials.addFace();
  }

  private addIndex(attribute: ObjAttribute, written: number): void {
    let index = written < 0 ? attribute.count + 1 + written : written;
    if (written === 0 || index < 1 || index > MAX_INDEX) {
      // Some programs write 0 or -1 for a normal or texture coordinate that the file does not have.
      if (attribute === this.positions || attribute.count > 0) this.refuseIndex(attribute, written);
      index = MAX_INDEX;
    }
    if (index > attribute.highest.index) {
      attribute.highest.index = index;
      attribute.highest.line = this.reader.line;
    }
    attribute.ofCorner.push(index || 0);
  }

  private refuseIndex({ singular, plural, count }: ObjAttribute, written: number): never {
    const cause = written === 0 ? 'indices count from 1' : `${count} ${count === 1 ? singular : plural} came before it`;
    this.reader.fail(`${singular} index ${written} is out of range: ${cause}`);
  }

  private nameGroups(names: string[]): void {
    this.groupNames = names;
    this.groupsNamedAtFace = this.faceStarts.length;
    this.groups.use([this.objectName, ...names]);
  }

  /** A new object ends the groups of the last, but keeps any that were named just before it. */
  private nameObject(name: string): void {
    this.objectName = name;
    this.objects.use([this.objectName]);
    this.nameGroups(this.groupsNamedAtFace === this.faceStarts.length ? this.groupNames : []);
  }

  /** Spaces both separate names and occur in them, so only the extension shows where one ends. */
  private addLibraries(names: string): void {
    for (const quoted of names.split(/(?<=\.mtl"?) /i)) {
      const name = quoted.replaceAll('"', '').replaceAll('\\', '/');
      if (name && !this.materialLibraries.has(name)) this.materialLibraries.set(name, this.reader.line);
      if (this.materialLibraries.size > MAX_OBJ_LIBRARIES)
        this.reader.fail(`too many MTL files: the limit is ${MAX_OBJ_LIBRARIES}`);
    }
  }
}
