/* Reading a module (sections 2.3 and 2.4): its instructions, its names, and where its functions
 * are.
 */
#include "shader/spirv/module.h"

#include <string.h>

#include "base/memory.h"
#include "shader/spirv/spirv.h"

enum { HEADER_WORDS = 5, MOST_IDS = 1 << 18, MOST_BYTES = 16 << 20, LONGEST_NAME = 256 };

bool rz_is_spirv(const void *bytes, size_t size)
{
    uint32_t magic = 0;
    if (size >= sizeof magic)
        memcpy(&magic, bytes, sizeof magic);
    return magic == SpvMagicNumber || magic == __builtin_bswap32(SpvMagicNumber);
}

bool rz_spv_refuse(spv_module *m, const char *what)
{
    return rz_code_fail(m->code, RZ_ERROR_UNSUPPORTED, "%s is not supported", what);
}

spv_item *rz_spv_item(spv_module *m, uint32_t id, spv_kind kind)
{
    spv_item *item = &m->items[id < m->bound ? id : 0];
    if (item != m->items && (kind == SPV_NOTHING || item->kind == kind))
        return item;
    if (item->kind == SPV_REFUSED)
        rz_spv_refuse(m, item->text);
    rz_code_damaged(m->code, "an id is missing, or is of the wrong kind");
    return NULL;
}

spv_item *rz_spv_define(spv_module *m, uint32_t id, spv_kind kind)
{
    spv_item *item = rz_spv_item(m, id, SPV_NOTHING);
    if (item && item->kind != SPV_NOTHING)
        rz_code_damaged(m->code, "an id is defined twice");
    else if (!rz_reserve(m->defined, m->defined_capacity, m->defined_count + 1))
        rz_code_out_of_memory(m->code);
    if (!item || m->code->failed)
        return NULL;
    m->defined[m->defined_count++] = id;
    item->kind = kind;
    return item;
}

spv_notes *rz_spv_member_notes(spv_module *m, uint32_t type, uint32_t member)
{
    void **slot = rz_table_slot(&m->member_notes, (uint32_t[]){type, member}, 2 * sizeof type);
    if (slot && !*slot)
        *slot = rz_code_allocate(m->code, &m->code->scratch, 1, sizeof(spv_notes));
    if (slot && *slot)
        return *slot;
    rz_code_out_of_memory(m->code);
    return &m->items->notes;
}

/* The literal string that starts at word `first`, made printable. */
static const char *read_text(spv_module *m, const spv *in, uint32_t first)
{
    const char *start = (const char *)(in->words + (first < in->count ? first : in->count));
    size_t room = (size_t)((const char *)(in->words + in->count) - start);
    char *text = rz_arena_text(&m->code->scratch, start,
                               strnlen(start, room < LONGEST_NAME ? room : LONGEST_NAME));
    if (!text) {
        rz_code_out_of_memory(m->code);
        return "";
    }
    rz_make_printable(text);
    return text;
}

static const char *name_of_built_in(uint32_t built_in)
{
    static const char *const names[] = {
        [SpvBuiltInPosition] = "gl_Position",
        [SpvBuiltInPointSize] = "gl_PointSize",
        [SpvBuiltInClipDistance] = "gl_ClipDistance",
        [SpvBuiltInCullDistance] = "gl_CullDistance",
        [SpvBuiltInVertexId] = "gl_VertexID",
        [SpvBuiltInInstanceId] = "gl_InstanceID",
        [SpvBuiltInPrimitiveId] = "gl_PrimitiveID",
        [SpvBuiltInFragCoord] = "gl_FragCoord",
        [SpvBuiltInPointCoord] = "gl_PointCoord",
        [SpvBuiltInFrontFacing] = "gl_FrontFacing",
        [SpvBuiltInSampleId] = "gl_SampleID",
        [SpvBuiltInSamplePosition] = "gl_SamplePosition",
        [SpvBuiltInSampleMask] = "gl_SampleMask",
        [SpvBuiltInFragDepth] = "gl_FragDepth",
        [SpvBuiltInHelperInvocation] = "gl_HelperInvocation",
        [SpvBuiltInVertexIndex] = "gl_VertexID",
        [SpvBuiltInInstanceIndex] = "gl_InstanceID",
    };
    return built_in < RZ_COUNT(names) ? names[built_in] : NULL;
}

static void decorate(spv_notes *notes, uint32_t decoration, uint32_t value)
{
    if (decoration == SpvDecorationBuiltIn)
        notes->built_in = name_of_built_in(value);
    else if (decoration == SpvDecorationLocation)
        notes->location = value + 1;
    else if (decoration == SpvDecorationFlat)
        notes->interpolation = RZ_QUALIFIER_FLAT;
    else if (decoration == SpvDecorationNoPerspective)
        notes->interpolation = RZ_QUALIFIER_NOPERSPECTIVE;
    else if (decoration == SpvDecorationBlock)
        notes->is_block = true;
    else if (decoration == SpvDecorationBufferBlock)
        notes->is_buffer = true;
}

static spv_notes *notes_of(spv_module *m, uint32_t id)
{
    spv_item *item = rz_spv_item(m, id, SPV_NOTHING);
    return &(item ? item : m->items)->notes;
}

/* `glslangValidator -g` puts the text in, after comments that end with this line. */
static void read_source(spv_module *m, const spv *in)
{
    static const char start[] = "#line 1\n";
    if (in->count < 4 || m->code->shader->source)
        return;
    const char *text = (const char *)&in->words[3];
    text = rz_arena_text(m->code->arena, text, strnlen(text, (in->count - 3) * sizeof(uint32_t)));
    const char *user =
        text && strncmp(text, "// OpModuleProcessed", 20) == 0 ? strstr(text, start) : NULL;
    m->code->shader->source = user ? user + strlen(start) : text;
}

static void read_annotation(spv_module *m, const spv *in)
{
    SpvExecutionModel model = m->code->shader->stage == RZ_STAGE_VERTEX ? SpvExecutionModelVertex
                                                                        : SpvExecutionModelFragment;
    spv_item *item;
    switch (in->op) {
    case SpvOpEntryPoint:
        m->entry = !m->entry && word(in, 0) == model ? word(in, 1) : m->entry;
        break;
    case SpvOpString:
    case SpvOpExtInstImport:
        if ((item = rz_spv_define(m, word(in, 0), SPV_TEXT)))
            item->text = read_text(m, in, 1);
        break;
    case SpvOpSource:
        read_source(m, in);
        break;
    case SpvOpName:
        notes_of(m, word(in, 0))->name = read_text(m, in, 1);
        break;
    case SpvOpMemberName:
        rz_spv_member_notes(m, word(in, 0), word(in, 1))->name = read_text(m, in, 2);
        break;
    case SpvOpDecorate:
        decorate(notes_of(m, word(in, 0)), word(in, 1), word(in, 2));
        break;
    case SpvOpMemberDecorate:
        decorate(rz_spv_member_notes(m, word(in, 0), word(in, 1)), word(in, 2), word(in, 3));
        break;
    default:
        break;
    }
}

static bool ends_block(SpvOp op)
{
    return (op >= SpvOpBranch && op <= SpvOpUnreachable) || op == SpvOpTerminateInvocation;
}

/* Returns the index of its OpFunctionEnd. */
static uint32_t find_blocks(spv_module *m, uint32_t start)
{
    uint32_t id = word(&m->instructions[start], 1), at = start + 1;
    spv_item *function = rz_spv_define(m, id, SPV_FUNCTION), *block = NULL;
    if (function)
        function->function = (spv_function){.start = start};
    for (; function && at < m->count && m->instructions[at].op != SpvOpFunctionEnd; at++) {
        const spv *in = &m->instructions[at];
        if (in->op == SpvOpLabel && !block && (block = rz_spv_define(m, word(in, 0), SPV_BLOCK))) {
            block->block = (spv_block){.start = at, .function = id};
            function->function.block_count++;
        } else if (block && ends_block(in->op)) {
            block->block.end = at;
            block = NULL;
        }
        if (in->op == SpvOpStore && word(in, 0) < m->bound && !m->items[word(in, 0)].stored)
            m->items[word(in, 0)].stored = word(in, 1);
        for (uint32_t i = 3; in->op == SpvOpFunctionCall && i < in->count; i++)
            m->items[in->words[i] < m->bound ? in->words[i] : 0].is_argument = true;
    }
    if (block || at == m->count)
        rz_code_damaged(m->code, "it ends inside a function");
    return at;
}

static bool split_instructions(spv_module *m, const uint32_t *words, size_t count)
{
    for (size_t at = HEADER_WORDS; at < count;) {
        uint32_t length = words[at] >> SpvWordCountShift;
        if (length == 0 || length > count - at)
            return rz_code_damaged(m->code, "an instruction runs past its end");
        if (!rz_reserve(m->instructions, m->capacity, m->count + 1))
            return rz_code_out_of_memory(m->code);
        m->instructions[m->count++] = (spv){&words[at + 1], length - 1, words[at] & SpvOpCodeMask};
        at += length;
    }
    return true;
}

static bool read_words(spv_module *m, const void *bytes, size_t size)
{
    size_t count = size / sizeof(uint32_t);
    if (!rz_is_spirv(bytes, size))
        return rz_code_fail(m->code, RZ_ERROR_INPUT, "it does not start as SPIR-V does");
    if (size > MOST_BYTES)
        return rz_code_too_large(m->code, "bytes of SPIR-V", MOST_BYTES);
    if (size % sizeof(uint32_t) || count < HEADER_WORDS)
        return rz_code_damaged(m->code, "it is cut short");
    uint32_t *words = rz_arena_copy(&m->code->scratch, bytes, count, sizeof *words);
    if (!words)
        return rz_code_out_of_memory(m->code);
    for (size_t i = count; words[0] != SpvMagicNumber && i-- > 0;)
        words[i] = __builtin_bswap32(words[i]);
    m->bound = words[3];
    if (m->bound > MOST_IDS)
        return rz_code_too_large(m->code, "ids", MOST_IDS);
    m->items = rz_code_allocate(m->code, &m->code->scratch, m->bound + 1, sizeof *m->items);
    return m->items && split_instructions(m, words, count);
}

bool rz_spv_read(spv_module *m, const void *bytes, size_t size)
{
    if (!read_words(m, bytes, size))
        return false;
    for (uint32_t i = 0; i < m->count && !m->code->failed; i++)
        if (m->instructions[i].op == SpvOpFunction)
            i = find_blocks(m, i);
        else
            read_annotation(m, &m->instructions[i]);
    if (!m->entry)
        rz_code_fail(m->code, RZ_ERROR_INPUT, "it holds no %s shader",
                     rz_stage_names[m->code->shader->stage]);
    return !m->code->failed;
}
