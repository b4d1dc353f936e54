"""Writes Rust that uses every public item of a release, and so compiles only while none is broken.

Usage: python3 scripts/freeze_api/freeze.py CHECKOUT_OF_THE_RELEASE
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from spelling import Json, Speller, exports

CRATES = ("bmatch", "bmatch_cli", "bmatch_experiments", "bmatch_gen", "bmatch_io", "bmatch_lp")
OUT = Path(__file__).parents[2] / "crates/bmatch-cli/tests/released_api"
# Stable Rust cannot name these.
UNSTABLE_TRAITS = ("Freeze", "StructuralPartialEq", "UnsafeUnpin")
# Arguments that convert into a type with no public name, whose conversions rustdoc leaves out.
CONVERSIONS = {"bmatch_experiments::Settings::with": ("value", ("f64", "bool", "&str"))}


def items(spell: Speller, keys: list[int]) -> list[Json]:
    return [spell.crate["index"][str(key)] for key in keys]


def call(spell: Speller, path: str, function: Json, *generics: str) -> str:
    """A function with the released signature, which hands its arguments to today's."""
    if function["generics"]["where_predicates"]:
        raise NotImplementedError(f"the where clause of {path}")
    lifetimes, named = [], []
    for it in function["generics"]["params"]:
        if "lifetime" in it["kind"]:
            lifetimes.append(it["name"])
        elif not it["kind"]["type"]["is_synthetic"]:
            named.append((it["name"], spell.bounds(it["kind"]["type"]["bounds"])))
    spell = replace(spell, declared=tuple(lifetimes))
    inputs, borrowing = {}, spell
    for name, kind in function["sig"]["inputs"]:
        if name == "self" and "borrowed_ref" in kind:
            lifetimes.append("'this")
            borrowing = replace(spell, elided="'this")
        inputs["this" if name == "self" else name] = (
            borrowing.type(kind) if name == "self" else spell.type(kind)
        )
    declared = ", ".join([*lifetimes, *generics, *(f"{name}: {bounds}" for name, bounds in named)])
    chosen = f"::<{', '.join(name for name, _ in named)}>" if named else ""
    return (
        f"{'const ' * function['header']['is_const']}fn {path.rpartition('::')[2]}<{declared}>"
        f"({', '.join(f'{name}: {kind}' for name, kind in inputs.items())})"
        f"{borrowing.returns(function['sig']['output'])} {{ {path}{chosen}({', '.join(inputs)}) }}"
    )


def conversions(spell: Speller, path: str, function: Json) -> str:
    """A call with each of the types that one argument accepts."""
    argument, sources = CONVERSIONS[path]
    calls = []
    for source in sources:
        inputs = [
            (name, {"primitive": source} if name == argument else kind)
            for name, kind in function["sig"]["inputs"]
        ]
        concrete = function | {"sig": function["sig"] | {"inputs": inputs}}
        calls.append(f"const _: () = {{ {call(spell, path, concrete)} }};")
    return "".join(calls)


def member(spell: Speller, path: str, item: Json, *generics: str) -> str:
    ((kind, it),) = item["inner"].items()
    if path in CONVERSIONS:
        return conversions(spell, path, it)
    if kind == "function":
        return call(spell, path, it, *generics)
    if kind in ("constant", "assoc_const"):
        name = item["name"].lower()
        value = replace(spell, elided="'static").type(it["type"])
        return f"const fn {name}<{', '.join(generics)}>() -> {value} {{ {path} }}"
    raise NotImplementedError(f"{path}, of kind {kind}")


def shape(spell: Speller, path: str, item: Json, kind: Json) -> tuple[str, str]:
    """The pattern of a struct or a variant, and statements on its fields and its constructor."""
    is_open = "non_exhaustive" in item["attrs"]
    if kind in ("plain", "unit"):
        return (f"{path} {{ .. }}", "") if is_open else (path, f"let _ = {path};")
    if "tuple" in kind:
        if None in kind["tuple"]:
            return "_", ""
        fields = {f"field{it['name']}": it for it in items(spell, kind["tuple"])}
        whole = f"{path}({', '.join([*fields, *['..'] * is_open])})"
    else:
        (body,) = kind.values()
        is_open |= body["has_stripped_fields"]
        fields = {it["name"]: it for it in items(spell, body["fields"])}
        whole = f"{path} {{ {', '.join([*fields, *['..'] * is_open])} }}"
    typed = [
        f"let {n}: {spell.type(it['inner']['struct_field'])} = {n};" for n, it in fields.items()
    ]
    return whole, "".join(typed) + ("" if is_open else f"let _ = {whole};")


def data(spell: Speller, item: Json) -> Iterator[str]:
    """The fields or variants of a type, its methods and its traits."""
    ((kind, it),) = item["inner"].items()
    this = spell.this
    if kind == "struct":
        pattern, uses = shape(spell, this, item, it["kind"])
        if uses:
            yield f"fn its_fields(this: {this}) {{ let {pattern} = this; {uses} }}"
    else:
        variants = items(spell, it["variants"])
        arms = [
            shape(spell, f"{this}::{variant['name']}", variant, variant["inner"]["variant"]["kind"])
            for variant in variants
        ]
        arms += [("_", "")] * ("non_exhaustive" in item["attrs"] or it["has_stripped_variants"])
        body = "".join(f"{pattern} => {{ {uses} }}" for pattern, uses in arms)
        yield f"fn its_variants(this: {this}) {{ match this {{ {body} }} }}"

    traits: dict[str, list[str]] = {}
    for block in (block["inner"]["impl"] for block in items(spell, it["impls"])):
        if block["blanket_impl"] or block["is_negative"]:
            continue
        members = items(spell, block["items"])
        if not block["trait"]:
            yield from (member(spell, f"{this}::{one['name']}", one) for one in members)
        elif block["trait"]["path"] not in UNSTABLE_TRAITS:
            bindings = [
                f"{one['name']} = {spell.type(one['inner']['assoc_type']['type'])}"
                for one in members
                if "assoc_type" in one["inner"]
            ]
            bound = spell.path(block["trait"], *bindings)
            traits.setdefault(spell.type(block["for"]), []).append(bound)
    checks = (
        f"{{ fn has<T: {' + '.join(sorted(bounds))}>() {{}} has::<{owner}>(); }}"
        for owner, bounds in traits.items()
    )
    yield f"fn its_traits() {{ {''.join(checks)} }}"


def trait(spell: Speller, path: str, it: Json) -> Iterator[str]:
    """A user's implementation of a trait, or the types that have a sealed one, and calls through it."""
    required = []
    for one in items(spell, it["items"]):
        yield member(replace(spell, this="T"), f"T::{one['name']}", one, f"T: {path}")
        if (function := one["inner"].get("function")) and not function["has_body"]:
            inputs = (f"{name}: {spell.type(kind)}" for name, kind in function["sig"]["inputs"])
            output = spell.returns(function["sig"]["output"])
            required.append(f"fn {one['name']}({', '.join(inputs)}){output} {{ unreachable!() }}")
    parents = (bound["trait_bound"]["trait"] for bound in it["bounds"] if "trait_bound" in bound)
    if any(parent["path"] == "Sealed" for parent in parents):
        blocks = (block["inner"]["impl"] for block in items(spell, it["implementations"]))
        checks = "".join(f"has::<{spell.type(block['for'])}>();" for block in blocks)
        yield f"fn its_types() {{ fn has<T: {path}>() {{}} {checks} }}"
    else:
        yield f"struct Own; impl {path} for Own {{ {''.join(required)} }}"
    if it["is_dyn_compatible"]:
        yield f"fn as_object(_: &dyn {path}) {{}}"


def same_item(path: str, origin: str) -> Iterator[str]:
    """Two glob imports of one name, which is ambiguous unless both lead to the same item."""
    yield f"mod here {{ pub use {path} as It; }} mod origin {{ pub use {origin} as It; }}"
    yield "mod both { pub use super::here::*; pub use super::origin::*; } use both::It;"


def uses(spell: Speller, path: str, item: Json) -> str:
    ((kind, it),) = item["inner"].items()
    if kind == "trait":
        parts = trait(spell, path, it)
    elif kind == "use":
        origin = spell.public[tuple(spell.crate["paths"][str(it["id"])]["path"])]
        parts = same_item(path, origin)
    elif kind in ("struct", "enum"):
        lifetimes = ", ".join("'static" for _ in it["generics"]["params"])
        parts = data(replace(spell, this=f"{path}::<{lifetimes}>" if lifetimes else path), item)
    else:
        return member(spell, path, item)
    name = re.sub("(?<=.)([A-Z])", r"_\1", path.partition("::")[2].replace("::", "")).lower()
    return f"mod {name} {{ {''.join(parts)} }}"


def main(checkout: Path) -> None:
    # Rustdoc's JSON is unstable, and this reads version 57 of it, from Rust 1.95.
    as_json = {"RUSTC_BOOTSTRAP": "1", "RUSTDOCFLAGS": "-Z unstable-options --output-format json"}
    document = ["cargo", "doc", "--workspace", "--lib", "--no-deps", "--target-dir", "target"]
    subprocess.run(document, cwd=checkout, env=os.environ | as_json, check=True)
    head = ["git", "rev-parse", "--short", "HEAD"]
    commit = subprocess.check_output(head, cwd=checkout, text=True).strip()

    crates, public = {}, {}
    for name in CRATES:
        crate = json.loads((checkout / f"target/doc/{name}.json").read_text())
        exported = dict(exports(crate, crate["index"][str(crate["root"])], name))
        crates[name] = crate, exported
        for path, item in exported.items():
            if "use" not in item["inner"]:
                public[tuple(crate["paths"][str(item["id"])]["path"])] = path
    for name, (crate, exported) in crates.items():
        parts = [f"//! `{name}` at {commit}, as written by scripts/freeze_api. Do not edit."]
        parts += (uses(Speller(crate, public), path, exported[path]) for path in sorted(exported))
        (OUT / f"{name}.rs").write_text("\n\n".join(parts))
    subprocess.run(["rustfmt", "--edition", "2024", OUT / "main.rs"], check=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
