/* Shaders for what the benchmark's scenes use: unlit, Lambert, Blinn-Phong and PBR surfaces with
 * one texture, under ambient and directional lights and a perspective lens. Every setting is a
 * constant, so Mesa's compiler drops whatever a material does not need. A material may bring a
 * fragment shader instead, in GLSL ES 3, that reads only eyePosition and eyeNormal. */
#include <stdio.h>
#include <stdlib.h>

#include "math/vector.h"
#include "peer.h"
#include "scene/shaders/shaders.h"

static const char vertex_shader[] = "layout(location = AT_POSITION) in vec4 position;\n"
                                    "layout(location = AT_NORMAL) in vec3 normal;\n"
                                    "layout(location = AT_UV) in vec2 uv;\n"
                                    "layout(location = AT_MODEL_VIEW) in mat4 model_view;\n"
                                    "layout(location = AT_NORMAL_MATRIX) in mat3 normal_matrix;\n"
                                    "out vec3 eyePosition, eyeNormal;\n"
                                    "out vec2 texture_uv;\n"
                                    "void main() {\n"
                                    "    eyePosition = (model_view * position).xyz;\n"
                                    "    eyeNormal = normal_matrix * normal;\n"
                                    "    texture_uv = uv;\n"
                                    "    gl_Position = PROJECTION * vec4(eyePosition, 1);\n"
                                    "}\n";

static const char fragment_shader[] =
    "in vec3 eyePosition, eyeNormal;\n"
    "in vec2 texture_uv;\n"
    "uniform sampler2D map;\n"
    "out vec4 pixel;\n"
    "vec3 base, n, v;\n"
    "vec3 ambient(vec3 energy) { return base * energy; }\n"
    "vec3 microfacets(vec3 l, float n_l) {\n"
    "    vec3 h = normalize(l + v);\n"
    "    float n_v = abs(dot(n, v)), n_h = dot(n, h), a2 = ALPHA * ALPHA;\n"
    "    float root = n_h * n_h * (a2 - 1.0) + 1.0;\n"
    "    float masking = n_l * sqrt(mix(n_v * n_v, 1.0, a2))\n"
    "                  + n_v * sqrt(mix(n_l * n_l, 1.0, a2));\n"
    "    float x = 1.0 - dot(v, h), grazing = x * x * x * x * x;\n"
    "    vec3 fresnel = mix(mix(vec3(0.04), base, METALLIC), vec3(1), grazing);\n"
    "    return base * (0.96 * (1.0 - METALLIC) * (1.0 - grazing))\n"
    "         + fresnel * (0.5 * a2 / (root * root * masking));\n"
    "}\n"
    "vec3 directional(vec3 energy, vec3 l) {\n"
    "    float facing = dot(n, l);\n"
    "    if (PBR)\n"
    "        return facing > 0.0 ? energy * microfacets(l, facing) * facing : vec3(0);\n"
    "    float gloss = PHONG ? pow(max(dot(n, normalize(l + v)), 0.0), SHININESS) : 0.0;\n"
    "    return energy * (base * max(facing, 0.0) + SPECULAR * (facing > 0.0 ? gloss : 0.0));\n"
    "}\n"
    "void main() {\n"
    "    base = TEXTURED ? COLOR * texture(map, texture_uv).rgb : COLOR;\n"
    "    n = normalize(ONE_SIDED || gl_FrontFacing ? eyeNormal : -eyeNormal);\n"
    "    v = -normalize(eyePosition);\n"
    "    pixel = vec4(UNLIT ? base : LIGHTS, OPACITY);\n"
    "}\n";

#define DEFINE_INPUT(out, name) fprintf(out, "#define " #name " %d\n", name)

static void define_switch(FILE *out, const char *name, bool on)
{
    fprintf(out, "#define %s %s\n", name, on ? "true" : "false");
}

static void define_color(FILE *out, const char *name, const float color[3])
{
    fprintf(out, "#define %s vec3(%.9e, %.9e, %.9e)\n", name, color[0], color[1], color[2]);
}

static void define_material(FILE *out, const rz_material *material)
{
    define_switch(out, "UNLIT", material->shading == RZ_SHADING_UNLIT);
    define_switch(out, "PHONG", material->shading == RZ_SHADING_PHONG);
    define_switch(out, "PBR", material->shading == RZ_SHADING_PBR);
    define_switch(out, "TEXTURED", material->maps[RZ_MAP_COLOR].texture);
    define_switch(out, "ONE_SIDED", material->cull == RZ_CULL_BACK);
    define_color(out, "COLOR", material->color);
    define_color(out, "SPECULAR", material->specular);
    fprintf(out, "#define SHININESS %.9e\n#define OPACITY %.9e\n", material->shininess,
            material->color[3]);
    fprintf(out, "#define METALLIC %.9e\n#define ALPHA %.9e\n", material->metallic,
            material->roughness * material->roughness);
}

/* With y turned over, the framebuffer's first row is the image's top, and OpenGL's fill rule and
 * sample positions fall where ours do. */
static void define_projection(FILE *out, const rz_mat4 *projection)
{
    fputs("#define PROJECTION mat4", out);
    for (int i = 0; i < 16; i++)
        fprintf(out, "%c%.9e", i ? ',' : '(', projection->m[i % 4][i / 4] * (i % 4 == 1 ? -1 : 1));
    fputs(")\n", out);
}

static void define_lights(FILE *out, const rz_pose *pose, const rz_view *view)
{
    fputs("#define LIGHTS vec3(0)", out);
    for (const rz_light *l = pose->lights; l < pose->lights + pose->light_count; l++) {
        bool ambient = l->type == RZ_LIGHT_AMBIENT;
        if (!ambient && (l->type != RZ_LIGHT_DIRECTIONAL || l->shadows || l->follows_camera))
            give_up("only ambient and directional lights, without shadows, are supported");
        fprintf(out, " + %s(vec3(%.9e, %.9e, %.9e)", ambient ? "ambient" : "directional",
                l->energy.x, l->energy.y, l->energy.z);
        rz_vec3 d = rz_transform_direction(&view->view, l->direction);
        if (!ambient)
            fprintf(out, ", -normalize(vec3(%.9e, %.9e, %.9e))", d.x, d.y, d.z);
        fputc(')', out);
    }
    fputc('\n', out);
}

/* The caller frees it. */
static char *write_preamble(const rz_scene *scene, const rz_view *view, const rz_material *material)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        give_up("out of memory");
    fputs("#version 300 es\nprecision highp float;\nprecision highp sampler2D;\n", out);
    DEFINE_INPUT(out, AT_POSITION);
    DEFINE_INPUT(out, AT_NORMAL);
    DEFINE_INPUT(out, AT_UV);
    DEFINE_INPUT(out, AT_MODEL_VIEW);
    DEFINE_INPUT(out, AT_NORMAL_MATRIX);
    define_material(out, material);
    define_projection(out, &view->projection);
    define_lights(out, &scene->start, view);
    if (fclose(out) != 0)
        give_up("out of memory");
    return text;
}

static void add_shader(GLuint program, GLenum stage, const char *preamble, const char *body)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 2, (const char *[]){preamble, body}, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

GLuint compile_program(const rz_scene *scene, const rz_view *view, const rz_material *material)
{
    GLuint program = glCreateProgram();
    char *preamble = write_preamble(scene, view, material), log[1024];
    add_shader(program, GL_VERTEX_SHADER, preamble, vertex_shader);
    const rz_shader *own = rz_shader_of(material, RZ_STAGE_FRAGMENT);
    add_shader(program, GL_FRAGMENT_SHADER, own ? "" : preamble,
               own ? own->source : fragment_shader);
    free(preamble);
    GLint linked;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    if (!linked)
        give_up("the shaders do not link: %s", log);
    return program;
}
