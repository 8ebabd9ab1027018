// Compiles the sketches for an Uno with Debian's AVR toolchain and Arduino core.
// Usage: node scripts/avr.mjs [--install] [folder for the .hex and .bin files]
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, realpathSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

export const FIRMWARE = fileURLToPath(new URL("../firmware", import.meta.url));

const PLATFORM = "/usr/share/arduino/hardware/arduino/avr";
const CORE = join(PLATFORM, "cores/arduino");
const WIRE = join(PLATFORM, "libraries/Wire/src");
const PACKAGE_FILES = {
  "gcc-avr": "/usr/bin/avr-g++",
  "avr-libc": "/usr/lib/avr/include/avr/io.h",
  "arduino-core-avr": join(CORE, "Arduino.h"),
};

// As the Arduino IDE builds for an Uno.
const TARGET = ["-mmcu=atmega328p", "-Os", "-flto"];
const COMPILE = [
  ...TARGET,
  ...["-c", "-DF_CPU=16000000L", "-DARDUINO=10819", "-DARDUINO_AVR_UNO", "-DARDUINO_ARCH_AVR"],
  ...["-ffunction-sections", "-fdata-sections"],
  ...[CORE, WIRE, join(PLATFORM, "variants/standard")].map((folder) => `-I${folder}`),
];
const CPP = ["-std=gnu++11", "-fno-exceptions", "-fno-threadsafe-statics"];
// The core's WString.cpp needs this macro, which the float.h of Debian's compiler hides from C++.
const DECIMAL_DIG = "-DDECIMAL_DIG=__DECIMAL_DIG__";

export const missingPackages = () => Object.keys(PACKAGE_FILES).filter((name) => !existsSync(PACKAGE_FILES[name]));

const run = (cwd, command, args) => execFileSync(command, args, { cwd, stdio: ["ignore", "inherit", "inherit"] });
const filesIn = (folder, extension) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));

/** Builds the core and Wire once for the folder, as an archive from which a sketch links only what it uses. */
function coreArchive(out) {
  const folder = join(out, "core");
  const archive = join(folder, "core.a");
  if (existsSync(archive)) return archive;
  mkdirSync(folder, { recursive: true });
  const sources = (extension) => [CORE, WIRE, join(WIRE, "utility")].flatMap((from) => filesIn(from, extension));
  run(folder, "avr-gcc", [...COMPILE, "-w", "-std=gnu11", ...sources(".c")]);
  run(folder, "avr-g++", [...COMPILE, "-w", ...CPP, "-fpermissive", DECIMAL_DIG, ...sources(".cpp")]);
  run(folder, "avr-gcc-ar", ["rcs", archive, ...filesIn(folder, ".o")]);
  return archive;
}

/** Writes `<name>.hex`, for avrdude, and `<name>.bin`, the flash image, whose path it returns. */
export function compileSketch(sketchFolder, outFolder) {
  const out = resolve(outFolder);
  const name = basename(sketchFolder);
  const core = coreArchive(out);
  const source = ["-x", "c++", "-include", "Arduino.h", resolve(sketchFolder, `${name}.ino`)];
  run(out, "avr-g++", [...COMPILE, ...CPP, "-Wall", "-Wextra", "-Werror", ...source, "-o", `${name}.o`]);
  run(out, "avr-gcc", [...TARGET, "-Wl,--gc-sections", `${name}.o`, core, "-lm", "-o", `${name}.elf`]);
  run(out, "avr-objcopy", ["-O", "ihex", "-R", ".eeprom", `${name}.elf`, `${name}.hex`]);
  run(out, "avr-objcopy", ["-O", "binary", "-R", ".eeprom", `${name}.elf`, `${name}.bin`]);
  return join(out, `${name}.bin`);
}

function install(packages) {
  const asRoot = process.getuid() === 0 ? "" : "sudo -n ";
  spawnSync(`${asRoot}apt-get update -qq && ${asRoot}apt-get install -y -qq --no-install-recommends ${packages}`, {
    shell: true,
    stdio: "inherit",
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
}

function main() {
  const { values, positionals } = parseArgs({ options: { install: { type: "boolean" } }, allowPositionals: true });
  const [out] = positionals;
  if (!values.install && !out) {
    console.error("Usage: node scripts/avr.mjs [--install] [folder for the compiled sketches]");
    return 2;
  }
  if (values.install && missingPackages().length > 0 && existsSync("/etc/debian_version")) {
    install(missingPackages().join(" "));
  }
  if (missingPackages().length > 0) {
    console.error(`Missing Debian packages: ${missingPackages().join(", ")}. Install them, or use the Arduino IDE.`);
    return 1;
  }
  if (out) {
    for (const entry of readdirSync(FIRMWARE, { withFileTypes: true })) {
      if (entry.isDirectory()) console.log(compileSketch(join(FIRMWARE, entry.name), out).replace(/\.bin$/, ".hex"));
    }
  }
  return 0;
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) process.exitCode = main();
