declare module "osm-polygon-features" {
  /** The tags that make a closed way an area. */
  const rules: { key: string; polygon: "all" | "whitelist" | "blacklist"; values?: string[] }[];
  export default rules;
}
