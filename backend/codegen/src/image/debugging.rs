//! DWARF for debuggers and profilers: the source line of each instruction, and how to unwind each frame.

use cranelift_codegen::gimli::write::{
    Address, AttributeValue, CallFrameInstruction as Rule, CommonInformationEntry, DwarfUnit, EndianVec,
    FrameDescriptionEntry, FrameTable, LineProgram, LineString, RelocateWriter, Relocation, RelocationTarget,
    Sections,
};
use cranelift_codegen::gimli::{self, AArch64, Encoding, Format, LittleEndian, SectionId, X86_64};
use cranelift_entity::PrimaryMap;
use keen_ir::Program;
use object::{RelocationFlags, SectionKind, elf};
use rustc_hash::FxHashMap;

use super::{Image, Section};
use crate::Error;
use crate::machine::{Template, internal};
use crate::module::TemplateId;

const ENCODING: Encoding = Encoding { format: Format::Dwarf32, version: 4, address_size: 8 };

#[derive(Clone)]
struct Contents {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl RelocateWriter for Contents {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}

/// The only symbol that anything refers to is the start of the code.
fn in_code(offset: usize) -> Address {
    Address::Symbol { symbol: 0, addend: offset as i64 }
}

/// DWARF has no room for a string that is empty or holds a zero.
fn text(name: &str) -> Vec<u8> {
    if name.is_empty() { "?".into() } else { name.replace('\0', "?").into() }
}

impl Image<'_> {
    /// Relative paths of sources start at `folder`.
    pub(super) fn describe(
        &mut self,
        program: &Program,
        templates: &PrimaryMap<TemplateId, Template>,
        folder: &str,
        code_end: usize,
    ) -> Result<(), Error> {
        let mut sections =
            Sections::new(Contents { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() });
        self.lines(program, templates, folder, code_end).write(&mut sections).map_err(internal)?;
        self.unwinding(templates).write_eh_frame(&mut sections.eh_frame).map_err(internal)?;
        let mut added = Vec::new();
        sections.for_each(|id, contents| {
            if !contents.bytes.slice().is_empty() {
                let is_loaded = id == SectionId::EhFrame;
                let kind = if is_loaded { SectionKind::ReadOnlyData } else { SectionKind::Debug };
                let section = self.file.add_section(Vec::new(), id.name().into(), kind);
                self.file.set_section_data(
                    section,
                    contents.bytes.slice().to_vec(),
                    if is_loaded { 8 } else { 1 },
                );
                added.push((id, section, &contents.relocations));
            }
            Ok::<(), Error>(())
        })?;
        for &(_, section, relocations) in &added {
            for relocation in relocations {
                let named =
                    added.iter().find(|&&(id, ..)| relocation.target == RelocationTarget::Section(id));
                let target = named.map_or(self.sections[Section::Code as usize], |&(_, section, _)| section);
                let [x86, arm] = match (relocation.eh_pe, relocation.size) {
                    (Some(_), _) => [elf::R_X86_64_PC32, elf::R_AARCH64_PREL32],
                    (None, 4) => [elf::R_X86_64_32, elf::R_AARCH64_ABS32],
                    (None, _) => [elf::R_X86_64_64, elf::R_AARCH64_ABS64],
                };
                let relocation = object::write::Relocation {
                    offset: relocation.offset as u64,
                    symbol: self.file.section_symbol(target),
                    addend: relocation.addend,
                    flags: RelocationFlags::Elf { r_type: if self.is_x86 { x86 } else { arm } },
                };
                self.file.add_relocation(section, relocation).map_err(internal)?;
            }
        }
        Ok(())
    }

    /// One compilation unit, with an entry and a sequence of lines for each piece of code.
    fn lines(
        &self,
        program: &Program,
        templates: &PrimaryMap<TemplateId, Template>,
        folder: &str,
        code_end: usize,
    ) -> DwarfUnit {
        let own =
            program.globals.iter().map(|global| program.var(global.var).span).find(|&it| program.is_own(it));
        let title =
            own.and_then(|span| program.location(span)).map_or("", |at| program.source(at.source).path);
        let line_string = |name| LineString::String(text(name));
        let mut table = LineProgram::new(
            ENCODING,
            Default::default(),
            line_string(folder),
            None,
            line_string(title),
            None,
        );
        let mut dwarf = DwarfUnit::new(ENCODING);
        let root = dwarf.unit.root();
        let mut set = |name: &str, start: usize, size: usize, is_root: bool| {
            let id = if is_root { root } else { dwarf.unit.add(root, gimli::DW_TAG_subprogram) };
            let entry = dwarf.unit.get_mut(id);
            entry.set(gimli::DW_AT_name, AttributeValue::String(text(name)));
            entry.set(gimli::DW_AT_low_pc, AttributeValue::Address(in_code(start)));
            entry.set(gimli::DW_AT_high_pc, AttributeValue::Udata(size as u64));
        };
        set(title, 0, code_end, true);
        let mut files = FxHashMap::default();
        for (id, unit) in &self.module.units {
            let (template, start) = (&templates[unit.template], self.code_offsets[id]);
            set(&unit.name, start, template.bytes.len(), false);
            let located = template.lines.iter().map(|&(offset, line)| (offset, unit.lines[line as usize]));
            for (offset, at) in located {
                // The frame is set up on the first line.
                let offset = if table.in_sequence() { offset } else { 0 };
                if !table.in_sequence() {
                    table.begin_sequence(Some(in_code(start)));
                }
                let file = *files.entry(at.source).or_insert_with(|| {
                    table.add_file(
                        line_string(program.source(at.source).path),
                        table.default_directory(),
                        None,
                    )
                });
                let row = table.row();
                (row.address_offset, row.file, row.line) = (offset.into(), file, at.line.into());
                table.generate_row();
            }
            if table.in_sequence() {
                table.end_sequence(template.bytes.len() as u64);
            }
        }
        let entry = dwarf.unit.get_mut(root);
        entry.set(gimli::DW_AT_comp_dir, AttributeValue::String(text(folder)));
        entry.set(
            gimli::DW_AT_producer,
            AttributeValue::String(text(concat!("keen ", env!("CARGO_PKG_VERSION")))),
        );
        entry.set(gimli::DW_AT_language, AttributeValue::Language(gimli::DW_LANG_Haskell));
        dwarf.unit.line_program = table;
        dwarf
    }

    /// All code starts with the same two instructions, which link its frame to the caller's.
    fn unwinding(&self, templates: &PrimaryMap<TemplateId, Template>) -> FrameTable {
        let (stack, frame, link) = match self.is_x86 {
            true => (X86_64::RSP, X86_64::RBP, X86_64::RA),
            false => (AArch64::SP, AArch64::X29, AArch64::X30),
        };
        let (pushed, linked) = if self.is_x86 { (1, 4) } else { (4, 8) };
        let mut common = CommonInformationEntry::new(Encoding { version: 1, ..ENCODING }, 1, -8, link);
        common.fde_address_encoding = gimli::DwEhPe(gimli::DW_EH_PE_pcrel.0 | gimli::DW_EH_PE_sdata4.0);
        common.add_instruction(Rule::Cfa(stack, if self.is_x86 { 8 } else { 0 }));
        if self.is_x86 {
            common.add_instruction(Rule::Offset(link, -8));
        }
        let mut table = FrameTable::default();
        let common = table.add_cie(common);
        for (id, unit) in &self.module.units {
            let size = templates[unit.template].bytes.len() as u32;
            let mut entry = FrameDescriptionEntry::new(in_code(self.code_offsets[id]), size);
            for rule in [Rule::CfaOffset(16), Rule::Offset(frame, -16), Rule::Offset(link, -8)] {
                entry.add_instruction(pushed, rule);
            }
            entry.add_instruction(linked, Rule::CfaRegister(frame));
            table.add_fde(common, entry);
        }
        table
    }
}
