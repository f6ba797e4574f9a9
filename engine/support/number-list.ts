/** A list of numbers that grows as needed. Unlike an array, it lies outside the JavaScript heap and its size limit. */
export class NumberList<Items extends Float32Array | Float64Array | Uint32Array> {
  length = 0;
  /** The storage, which is longer than the list and is replaced as it grows. */
  items: Items;

  constructor(private readonly Storage: new (length: number) => Items) {
    this.items = new Storage(256);
  }

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new this.Storage(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  pushAll(values: ArrayLike<number>): void {
    for (let index = 0; index < values.length; index++) this.push(values[index]);
  }

  toArray(): Items {
    return this.items.slice(0, this.length) as Items;
  }
}
