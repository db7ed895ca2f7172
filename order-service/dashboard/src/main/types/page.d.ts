/** Something that the user pointed at. A lane's or a plan's id is its number. */
interface Picked {
  kind: "vehicle" | "order" | "node" | "lane" | "plan";
  id: string;
}

/** A vehicle as it is drawn. Its place is in the layout's metres. */
interface Marker {
  id: string;
  x: number;
  y: number;
  floor: number;
  heading: number | null;
  size: number;
  state: string;
  loaded: boolean;
  charge: number | null;
}

/** When an order finished, its service time, and how late its last stop began. */
interface Delivery {
  at: number;
  service: number;
  late: number;
}
