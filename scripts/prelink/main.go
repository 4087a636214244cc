// Command prelink binds a shared library's references to its own functions and constants, much as linking it with
// -Bsymbolic-functions would have. Debian's libnode has some 50,000 of them, and the dynamic
// loader would look each one up by name whenever sealjs starts.
//
// Usage: prelink LIBRARY
package main

import (
	"bytes"
	"debug/elf"
	"fmt"
	"os"
	"slices"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: prelink LIBRARY")
		os.Exit(2)
	}
	if err := rewrite(os.Args[1]); err != nil {
		fmt.Fprintf(os.Stderr, "prelink: %s: %v\n", os.Args[1], err)
		os.Exit(1)
	}
}

// rewrite replaces the file in one step, since running programs may have it mapped.
func rewrite(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if bound, err := bind(data); bound == 0 || err != nil {
		return err
	}
	if err := os.WriteFile(path+".new", data, 0o644); err != nil {
		return err
	}
	return os.Rename(path+".new", path)
}

// bind changes the library in place, and returns how many references it has bound.
// It leaves alone a library for any machine but x86-64.
func bind(data []byte) (bound int, err error) {
	file, err := elf.NewFile(bytes.NewReader(data))
	if err != nil || file.Class != elf.ELFCLASS64 || file.Machine != elf.EM_X86_64 {
		return 0, err
	}
	symbols, err := file.DynamicSymbols()
	if err != nil {
		return 0, err
	}
	// Where calls are bound at their first use, the loader expects no other type among them.
	flags, _ := file.DynValue(elf.DT_FLAGS)
	bindsNow := slices.ContainsFunc(flags, func(f uint64) bool { return f&uint64(elf.DF_BIND_NOW) != 0 })

	const entrySize = 24 // the place, the symbol with the type, and the addend
	for _, section := range file.Sections {
		if section.Type != elf.SHT_RELA || section.Flags&elf.SHF_ALLOC == 0 { //nolint:misspell // ELF's word
			continue
		}
		for entry := range slices.Chunk(data[section.Offset:][:section.Size], entrySize) {
			info, addend := file.ByteOrder.Uint64(entry[8:]), file.ByteOrder.Uint64(entry[16:])
			index, kind := elf.R_SYM64(info), elf.R_X86_64(elf.R_TYPE64(info))
			if index == 0 || kind != elf.R_X86_64_64 && kind != elf.R_X86_64_GLOB_DAT && (kind != elf.R_X86_64_JMP_SLOT || !bindsNow) {
				continue
			}
			// The list starts at the symbol 1.
			if symbol := symbols[index-1]; isFixed(file, symbol) {
				file.ByteOrder.PutUint64(entry[8:], elf.R_INFO(0, uint32(elf.R_X86_64_RELATIVE)))
				file.ByteOrder.PutUint64(entry[16:], symbol.Value+addend)
				bound++
			}
		}
	}
	return bound, nil
}

// isFixed reports whether the library defines symbol as a function or a constant. A variable
// is left to the loader, as a program may hold the one copy of it.
func isFixed(file *elf.File, symbol elf.Symbol) bool {
	if symbol.Section == elf.SHN_UNDEF || int(symbol.Section) >= len(file.Sections) {
		return false
	}
	kind, section := elf.ST_TYPE(symbol.Info), file.Sections[symbol.Section].Name
	return kind == elf.STT_FUNC || kind == elf.STT_OBJECT && (section == ".rodata" || section == ".data.rel.ro")
}
