"""The package's copy of the headers, against the C compiler."""

import ctypes
import os

from ails import _structs as c
from support import SOURCE, command


def holds(claims):
    with open("layout.c", "w") as file:
        print('#include <ails/ails.h>\n#include "cli/embed.h"', file=file)
        for claim in claims:
            print(f'_Static_assert({claim}, "{claim}");', file=file)
    command(*os.environ.get("CC", "cc").split(), f"-I{SOURCE}/include", f"-I{SOURCE}",
            "-fsyntax-only", "layout.c")


def test_every_struct_has_the_size_offsets_and_types_of_C():
    plain = {ctypes.c_int: "", ctypes.c_uint: "unsigned", ctypes.c_double: "double",
             ctypes.c_bool: "bool", ctypes.c_int64: "int64_t", ctypes.c_uint64: "uint64_t"}
    structs = [value for value in vars(c).values()
               if isinstance(value, type) and ctypes.Structure in value.__bases__]
    claims = []
    for struct in structs:
        name = struct.__name__
        claims.append(f"sizeof({name}) == {ctypes.sizeof(struct)}")
        for member, kind in struct._fields_:
            field, access = getattr(struct, member), f"(({name} *)0)->{member}"
            claims.append(f"offsetof({name}, {member}) == {field.offset}")
            claims.append(f"sizeof {access} == {field.size}")
            if plain.get(kind):
                claims.append(f"_Generic({access}, {plain[kind]}: 1)")
    assert len(structs) > 20
    holds(claims)


def test_every_constant_has_the_value_of_C():
    enums = [value for name, value in vars(c).items() if name.isupper() and type(value) is tuple]
    assert len(enums) == 8
    holds([f"AILS_{word.upper().replace('-', '_')} == {index}"
           for words in enums for index, word in enumerate(words)]
          + [f"AILS_FEATURES_3 == {c.FEATURES_3}", f"AILS_UNLIMITED == {c.UNLIMITED}"])
