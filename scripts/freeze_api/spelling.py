"""Spells the types and bounds of rustdoc's JSON as Rust that compiles outside their crate."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

Json = Any

PRELUDE = {
    *("AsRef", "Box", "Clone", "Copy", "Default", "Eq", "Fn", "FnMut", "FnOnce", "From", "Into"),
    *("IntoIterator", "Iterator", "Option", "Ord", "PartialEq", "PartialOrd", "Send", "Sized"),
    *("String", "Sync", "Unpin", "Vec"),
}
FACADES = {"serde_core": "serde", "clap_builder": "clap"}


def exports(crate: Json, module: Json, prefix: str) -> Iterator[tuple[str, Json]]:
    """Each documented item under a module, with the path by which a user names it.

    An item of another crate is given as the `use` that exports it.
    """
    for key in module["inner"]["module"]["items"]:
        item = crate["index"][str(key)]
        name = item["name"]
        if use := item["inner"].get("use"):
            name, item = use["name"], crate["index"].get(str(use["id"]), item)
        if "module" in item["inner"]:
            yield from exports(crate, item, f"{prefix}::{name}")
        else:
            yield f"{prefix}::{name}", item


@dataclass(frozen=True)
class Speller:
    crate: Json
    # The path of an item's definition, to its public one.
    public: dict[tuple[str, ...], str]
    # What `Self` stands for, and the lifetime that an elided one does.
    this: str = "Self"
    elided: str = "'_"
    # The function's own lifetimes. Those of a type or an implementation become `'static`.
    declared: tuple[str, ...] = ()

    def path(self, path: Json, *bindings: str) -> str:
        parts = tuple(self.crate["paths"][str(path["id"])]["path"])
        if parts[0] in ("core", "alloc", "std"):
            is_plain = parts[-1] in PRELUDE or parts[1] == "result"
            name = parts[-1] if is_plain else f"std::{parts[1]}::{parts[-1]}"
        elif parts[0] in FACADES:
            name = f"{FACADES[parts[0]]}::{parts[-1]}"
        else:
            name = self.public[parts]
        arguments = path["args"] or {}
        if call := arguments.get("parenthesized"):
            inputs = ", ".join(map(self.type, call["inputs"]))
            return f"{name}({inputs}){self.returns(call['output'])}"
        angled = arguments.get("angle_bracketed", {"args": [], "constraints": []})
        words = [
            self.lifetime(it["lifetime"]) if "lifetime" in it else self.type(it["type"])
            for it in angled["args"]
        ]
        for it in angled["constraints"]:
            words.append(f"{it['name']} = {self.type(it['binding']['equality']['type'])}")
        words += bindings
        return f"{name}<{', '.join(words)}>" if words else name

    def lifetime(self, name: str | None) -> str:
        if name is None or name == "'_":
            return self.elided
        return name if name in self.declared else "'static"

    def returns(self, output: Json) -> str:
        return f" -> {self.type(output)}" if output else ""

    def bounds(self, bounds: Json) -> str:
        return " + ".join(
            self.lifetime(it["outlives"])
            if "outlives" in it
            else "?" * (it["trait_bound"]["modifier"] == "maybe")
            + self.path(it["trait_bound"]["trait"])
            for it in bounds
        )

    def type(self, node: Json) -> str:
        ((kind, it),) = node.items()
        match kind:
            case "primitive" | "generic":
                return self.this if it == "Self" else str(it)
            case "resolved_path":
                return self.path(it)
            case "tuple":
                return f"({''.join(self.type(part) + ',' for part in it)})"
            case "slice":
                return f"[{self.type(it)}]"
            case "array":
                return f"[{self.type(it['type'])}; {it['len']}]"
            case "borrowed_ref":
                lifetime = self.lifetime(it["lifetime"]).removeprefix("'_")
                return f"&{lifetime} {'mut ' * it['is_mutable']}{self.type(it['type'])}"
            case "impl_trait":
                return f"impl {self.bounds(it)}"
            case "dyn_trait":
                return "dyn " + " + ".join(self.path(part["trait"]) for part in it["traits"])
        raise NotImplementedError(f"a type of kind {kind}")
