export * from "../study/library/feature";
