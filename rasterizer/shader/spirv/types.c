/* Types and constants (sections 3.49.6 and 3.49.7). A type that is not supported is refused only
 * where it is used, since that has a line. */
#include "shader/spirv/module.h"

static const spv_type nothing = {0};

const spv_type *rz_spv_type(spv_module *m, uint32_t id)
{
    const spv_item *item = rz_spv_item(m, id, SPV_TYPE);
    return item ? item->type : &nothing;
}

const spv_type *rz_spv_part(spv_module *m, const spv_type *whole, uint32_t index, uint32_t *offset)
{
    if (index >= whole->count) {
        rz_code_damaged(m->code, "an index is out of range");
        return &nothing;
    }
    *offset += whole->members ? whole->members[index].offset : index * whole->element->size;
    return whole->members ? whole->members[index].type : whole->element;
}

static spv_type scalar_type(rz_scalar_type scalar, const char *refusal)
{
    return (spv_type){.size = 1, .refusal = refusal, .scalar = scalar, .rows = 1, .columns = 1};
}

static spv_type image_type(spv_module *m, const spv *in)
{
    static const char *const shapes[] = {
        [SpvDim1D] = "sampler1D",         [SpvDim3D] = "sampler3D",
        [SpvDimCube] = "samplerCube",     [SpvDimRect] = "sampler2DRect",
        [SpvDimBuffer] = "samplerBuffer", [SpvDimSubpassData] = "subpassInput",
    };
    const char *refusal = word(in, 6) == 2                      ? "an image variable"
                          : word(in, 2) > SpvDimSubpassData     ? "this kind of sampler"
                          : word(in, 2) != SpvDim2D             ? shapes[word(in, 2)]
                          : word(in, 3) == 1                    ? "sampler2DShadow"
                          : word(in, 4)                         ? "sampler2DArray"
                          : word(in, 5)                         ? "sampler2DMS"
                          : rz_spv_type(m, word(in, 1))->scalar ? "isampler2D or usampler2D"
                                                                : NULL;
    return scalar_type(RZ_TYPE_SAMPLER, refusal);
}

static void add_parts(spv_module *m, spv_type *whole, const spv_type *part, uint32_t count)
{
    uint64_t size = whole->size + (uint64_t)part->size * count;
    whole->refusal = whole->refusal ? whole->refusal : part->refusal;
    whole->depth = part->depth >= whole->depth ? part->depth + 1 : whole->depth;
    whole->size = size > RZ_MAX_SHADER_UNIFORMS ? 1 : (uint32_t)size;
    if (size > RZ_MAX_SHADER_UNIFORMS)
        whole->refusal = "an array of more than 262144 numbers";
    if (part->size == 0 || count == 0)
        rz_code_damaged(m->code, "a type has an empty part");
    if (whole->depth > RZ_MAX_SHADER_NESTING)
        rz_code_too_large(m->code, "types inside one another", RZ_MAX_SHADER_NESTING);
}

static spv_type array_type(spv_module *m, const spv_type *element, uint32_t count)
{
    spv_type array = {.count = count, .element = element};
    add_parts(m, &array, element, count);
    return array;
}

static spv_type vector_or_matrix(spv_module *m, const spv *in)
{
    const spv_type *element = rz_spv_type(m, word(in, 1));
    uint32_t count = word(in, 2);
    bool is_vector = in->op == SpvOpTypeVector;
    if (count < 2 || count > 4 || element->columns != 1 || (element->rows == 1) != is_vector ||
        element->scalar == RZ_TYPE_SAMPLER)
        rz_code_damaged(m->code, "a vector or a matrix has a wrong shape");
    spv_type type = array_type(m, element, count);
    type.scalar = element->scalar;
    type.rows = is_vector ? count : element->rows;
    type.columns = is_vector ? 1 : count;
    return type;
}

static spv_type sized_array(spv_module *m, const spv *in)
{
    const spv_item *length = rz_spv_item(m, word(in, 2), SPV_NOTHING);
    rz_word count = {0};
    if (length && length->kind == SPV_REFUSED)
        return scalar_type(RZ_TYPE_FLOAT, length->text);
    rz_constant_value(m->code, rz_spv_at(m, rz_spv_value(m, word(in, 2)), 0), &count);
    return array_type(m, rz_spv_type(m, word(in, 1)), count.bits);
}

static spv_type struct_type(spv_module *m, const spv *in)
{
    spv_member *members = rz_code_allocate(m->code, &m->code->scratch, in->count, sizeof *members);
    spv_type type = {.members = members};
    for (; members && type.count + 1 < in->count; type.count++) {
        members[type.count] = (spv_member){rz_spv_type(m, word(in, type.count + 1)), type.size};
        add_parts(m, &type, members[type.count].type, 1);
    }
    return type;
}

static spv_type read_type(spv_module *m, const spv *in)
{
    bool is_32 = word(in, 1) == 32;
    switch (in->op) {
    case SpvOpTypeVoid:
    case SpvOpTypeFunction:
        return nothing;
    case SpvOpTypeBool:
        return scalar_type(RZ_TYPE_BOOL, NULL);
    case SpvOpTypeInt:
        return scalar_type(word(in, 2) ? RZ_TYPE_INT : RZ_TYPE_UINT,
                           is_32 ? NULL : "an integer of other than 32 bits");
    case SpvOpTypeFloat:
        return scalar_type(RZ_TYPE_FLOAT, is_32               ? NULL
                                          : word(in, 1) == 64 ? "double"
                                                              : "float16_t");
    case SpvOpTypeVector:
    case SpvOpTypeMatrix:
        return vector_or_matrix(m, in);
    case SpvOpTypeImage:
        return image_type(m, in);
    case SpvOpTypeSampledImage:
        return scalar_type(RZ_TYPE_SAMPLER, rz_spv_type(m, word(in, 1))->refusal);
    case SpvOpTypeArray:
        return sized_array(m, in);
    case SpvOpTypeStruct:
        return struct_type(m, in);
    case SpvOpTypePointer:
        return (spv_type){.element = rz_spv_type(m, word(in, 2))};
    case SpvOpTypeRuntimeArray:
        return scalar_type(RZ_TYPE_FLOAT, "an array with no size");
    default:
        return scalar_type(RZ_TYPE_FLOAT, "a sampler apart from its texture");
    }
}

static void declare_type(spv_module *m, const spv *in)
{
    spv_type type = read_type(m, in);
    type.id = word(in, 0);
    spv_type *kept = rz_code_allocate(m->code, &m->code->scratch, 1, sizeof *kept);
    spv_item *item = kept ? rz_spv_define(m, type.id, SPV_TYPE) : NULL;
    if (item) {
        *kept = type;
        item->type = kept;
    }
}

/* A specialization constant keeps its default. */
static void declare_constant(spv_module *m, const spv *in)
{
    const char *refusal = in->op == SpvOpSpecConstantOp ? "arithmetic on a specialization constant"
                                                        : rz_spv_type(m, word(in, 0))->refusal;
    for (uint32_t i = 2; in->op == SpvOpSpecConstantComposite && !refusal && i < in->count; i++)
        if (in->words[i] < m->bound && m->items[in->words[i]].kind == SPV_REFUSED)
            refusal = m->items[in->words[i]].text;
    if (refusal) {
        spv_item *item = rz_spv_define(m, word(in, 1), SPV_REFUSED);
        if (item)
            item->text = refusal;
    } else if (in->op == SpvOpConstantComposite || in->op == SpvOpSpecConstantComposite) {
        rz_spv_composite(m, &(spv){in->words, in->count, SpvOpCompositeConstruct});
    } else {
        bool is_true = in->op == SpvOpConstantTrue || in->op == SpvOpSpecConstantTrue;
        spv_value value = rz_spv_new_result(m, in);
        if (value.type->size == 1)
            value.operands[0] = rz_constant(m->code, is_true ? 1 : word(in, 2));
        rz_spv_set_result(m, in, value);
    }
    if (!refusal && !m->code->failed)
        m->items[word(in, 1)].is_constant = true;
}

void rz_spv_declare(spv_module *m, const spv *in)
{
    if (in->op >= SpvOpTypeVoid && in->op <= SpvOpTypeFunction)
        declare_type(m, in);
    else if (in->op == SpvOpUndef || (in->op >= SpvOpConstantTrue && in->op <= SpvOpSpecConstantOp))
        declare_constant(m, in);
}
