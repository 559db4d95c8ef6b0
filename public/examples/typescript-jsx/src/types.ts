export interface Planet {
  name: string;
  moons: number;
}
