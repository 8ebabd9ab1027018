declare module "saxen" {
  type Decode = (text: string) => string;

  /** With no listener for "error", `write` and `end` throw. */
  export class Parser {
    on(
      event: "openTag",
      listener: (tag: string, attributes: () => Record<string, string> | false, decode: Decode) => void,
    ): void;
    on(event: "closeTag" | "text", listener: (value: string, decode: Decode) => void): void;
    write(xml: string): void;
    end(): void;
  }
}
