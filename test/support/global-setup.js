export default function setUp() {
  // The tests start Node hundreds of times, and make no secure connection. With this variable set,
  // each start would first parse every root certificate, which takes longer than the rest of it.
  delete process.env.NODE_EXTRA_CA_CERTS;
  // Workers inherit these. Compiling makes much short-lived garbage, which then dies uncopied.
  process.execArgv.push("--min-semi-space-size=32", "--max-semi-space-size=32");
}
