import { debounceTime, filter, from, map, mergeMap, of, scan } from "rxjs";

of(1, 2, 3)
  .pipe(
    filter((n) => n > 1),
    mergeMap((n) => from([n, n * 10])),
    scan((sum, n) => sum + n, 0),
    map(String),
    debounceTime(1),
  )
  .subscribe(console.log);
