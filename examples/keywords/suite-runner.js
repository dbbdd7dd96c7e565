/** What a `suite` block runs on. Its tests share one fixture. */
export class Suite {
  #fixture;

  constructor(name, tags, Fixture) {
    console.log([name, ...tags.map((tag) => `[${tag}]`)].join(" "));
    this.#fixture = new Fixture();
  }

  test(title, body) {
    try {
      body(this.#fixture);
      console.log(`  ok ${title}`);
    } catch (error) {
      console.log(`  FAILED ${title}: ${error.message}`);
    }
  }

  cleanUp() {
    this.#fixture.close?.();
  }
}
