/** A queue of sites that holds each at most once. */
export class Worklist<Site extends number> {
  private sites: Site[] = [];
  private head = 0;
  private queued = new Uint8Array(1024);

  readonly add = (site: Site): void => {
    if (site >= this.queued.length) {
      const larger = new Uint8Array(2 * site);
      larger.set(this.queued);
      this.queued = larger;
    }
    if (this.queued[site]) return;
    this.queued[site] = 1;
    this.sites.push(site);
  };

  constructor(sites: ArrayLike<Site> = []) {
    for (let k = 0; k < sites.length; k++) this.add(sites[k]);
  }

  take(): Site | undefined {
    if (this.head === this.sites.length) return undefined;
    const site = this.sites[this.head++];
    this.queued[site] = 0;
    if (this.head > 4096 && 2 * this.head > this.sites.length) {
      this.sites = this.sites.slice(this.head);
      this.head = 0;
    }
    return site;
  }
}
