// The program that turns GLSL into SPIR-V with glslang. It has a process of its own, because a few
// lines of macros or brackets can take all of a compiler's memory, time or stack.
//
// glslang is told of no target. It then reads each version of GLSL by that version's own rules, and
// not by the stricter ones for Vulkan or for SPIR-V.
#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <string>
#include <vector>

#include "formats/glsl/habits.hpp"
#include "formats/glsl/protocol.h"

namespace
{

// Those who host shaders declare these for them: Shadertoy and three.js. So do we, for a shader
// that uses one and does not declare it. Each is for the stages that its mask has.
struct Supplied {
    unsigned stages;
    bool is_input;
    const char *type;
};
const unsigned VERTEX = EShLangVertexMask, FRAGMENT = EShLangFragmentMask, BOTH = VERTEX | FRAGMENT;
const std::map<std::string, Supplied> supplied = {
    {"position", {VERTEX, true, "vec3"}},
    {"normal", {VERTEX, true, "vec3"}},
    {"uv", {VERTEX, true, "vec2"}},
    {"tangent", {VERTEX, true, "vec4"}},
    {"modelMatrix", {VERTEX, false, "mat4"}},
    {"modelViewMatrix", {VERTEX, false, "mat4"}},
    {"projectionMatrix", {VERTEX, false, "mat4"}},
    {"normalMatrix", {VERTEX, false, "mat3"}},
    {"viewMatrix", {BOTH, false, "mat4"}},
    {"cameraPosition", {BOTH, false, "vec3"}},
    {"iResolution", {FRAGMENT, false, "vec3"}},
    {"iTime", {FRAGMENT, false, "float"}},
    {"iGlobalTime", {FRAGMENT, false, "float"}},
    {"iTimeDelta", {FRAGMENT, false, "float"}},
    {"iFrameRate", {FRAGMENT, false, "float"}},
    {"iFrame", {FRAGMENT, false, "int"}},
    {"iMouse", {FRAGMENT, false, "vec4"}},
    {"iDate", {FRAGMENT, false, "vec4"}},
    {"iSampleRate", {FRAGMENT, false, "float"}},
    {"iChannel0", {FRAGMENT, false, "sampler2D"}},
    {"iChannel1", {FRAGMENT, false, "sampler2D"}},
    {"iChannel2", {FRAGMENT, false, "sampler2D"}},
    {"iChannel3", {FRAGMENT, false, "sampler2D"}},
};

// The same as RZ_ADDED_SOURCE. No line of this file is shown to the user.
const char *const ADDED = "rz_added";

struct Attempt {
    EShLanguage stage;
    int version;
    EProfile profile; // EBadProfile leaves both to the text's #version
    std::string preamble;
    std::string before_main_image;
    bool calls_main_image;
};

struct Result {
    std::vector<unsigned> spirv; // empty after an error
    int version = 0;
    uint32_t line = 0;
    std::string message;
};

// The log has lines like "ERROR: shader:4: 'gian' : undeclared identifier". One that ends with a
// colon names its function on the next.
void take_first_error(const std::string &log, Result &result)
{
    const std::string mark = "ERROR: ";
    size_t start = log.find(mark);
    std::string text = start == std::string::npos ? log : log.substr(start + mark.size());
    size_t length = text.find('\n');
    if (length != std::string::npos && text.find(":\n") == length - 1)
        text[length] = ' ';
    text = text.substr(0, text.find('\n'));
    size_t colon = text.find(':');
    char *end = nullptr;
    unsigned long line = colon == std::string::npos ? 0 : strtoul(&text[colon + 1], &end, 10);
    if (line > 0 && *end == ':') {
        result.line = text.compare(0, colon, ADDED) == 0 ? 0 : static_cast<uint32_t>(line);
        text = end + 1;
    }
    for (const std::string noise : {" '' : ", "  "})
        for (size_t at; (at = text.find(noise)) != std::string::npos;)
            text.replace(at, noise.size(), " ");
    if ((start = text.find("' : ")) != std::string::npos)
        text.erase(start + 1, 1);
    text.erase(text.find_last_not_of(' ') + 1);
    text.erase(0, text.find_first_not_of(' '));
    // The parser's stack is full.
    result.message = text == "memory exhausted" ? "too many brackets are inside one another" : text;
}

std::string main_for_main_image(const Attempt &attempt, bool is_old)
{
    return std::string("\nuniform vec4 rz_Viewport;\n") + (is_old ? "" : "out vec4 rz_Color;\n") +
           "void main() {\n" + attempt.before_main_image + "vec4 rz_color; mainImage(rz_color, " +
           "gl_FragCoord.xy - rz_Viewport.xy);\n" + (is_old ? "gl_FragColor" : "rz_Color") +
           " = rz_color; }\n";
}

bool is_old(int version)
{
    return version < 130;
}

bool refuse_other_origin(const glslang::TIntermediate &code, const std::string &text,
                         Result &result)
{
    if (!code.getOriginUpperLeft() && !code.getPixelCenterInteger())
        return false;
    std::string word = code.getOriginUpperLeft() ? "origin_upper_left" : "pixel_center_integer";
    std::string before = text.substr(0, text.find(word));
    result.line = 1 + static_cast<uint32_t>(std::count(before.begin(), before.end(), '\n'));
    result.message = word + " is not supported";
    return true;
}

Result compile_once(const std::string &text, const Attempt &attempt, int known_version)
{
    const auto options = EShMessages(EShMsgRelaxedErrors | EShMsgSuppressWarnings);
    std::string ending =
        attempt.calls_main_image ? main_for_main_image(attempt, is_old(known_version)) : "\n";
    const char *strings[] = {text.c_str(), ending.c_str()}, *names[] = {"shader", ADDED};
    const int lengths[] = {static_cast<int>(text.size()), static_cast<int>(ending.size())};
    glslang::TShader shader(attempt.stage);
    shader.setStringsWithLengthsAndNames(strings, lengths, names, attempt.calls_main_image ? 2 : 1);
    shader.setPreamble(attempt.preamble.c_str());
    glslang::TProgram program;
    program.addShader(&shader);

    Result result;
    bool parsed = shader.parse(GetDefaultResources(), attempt.version, attempt.profile,
                               attempt.profile != EBadProfile, false, options);
    result.version = shader.getIntermediate()->getVersion();
    if (!parsed || !program.link(options)) {
        take_first_error(parsed ? program.getInfoLog() : shader.getInfoLog(), result);
        return result;
    }
    if (refuse_other_origin(*shader.getIntermediate(), text, result))
        return result;
    glslang::SpvOptions spirv;
    spirv.generateDebugInfo = true;
    spv::SpvBuildLogger logger;
    glslang::GlslangToSpv(*program.getIntermediate(attempt.stage), result.spirv, &logger, &spirv);
    if (!logger.getAllMessages().empty()) {
        take_first_error(logger.getAllMessages(), result);
        result.message = "it uses what is not supported (" + result.message + ")";
        result.spirv.clear();
    }
    return result;
}

bool declare(Attempt &attempt, const std::string &name, int version)
{
    auto found = supplied.find(name);
    if (found == supplied.end() || !(found->second.stages >> attempt.stage & 1) ||
        attempt.preamble.find(" " + name + ";") != std::string::npos)
        return false;
    const char *storage = !found->second.is_input ? "uniform "
                          : is_old(version)       ? "attribute "
                                                  : "in ";
    attempt.preamble += storage + std::string(found->second.type) + " " + name + ";\n";
    return true;
}

// These two are arrays of what other uniforms know.
bool declare_for_channels(Attempt &attempt, const std::string &name, int version)
{
    if (attempt.preamble.find(name) != std::string::npos)
        return false;
    bool is_time = name == "iChannelTime";
    attempt.preamble += (is_time ? "float " : "vec3 ") + name + "[4];\n";
    for (const std::string i : {"0", "1", "2", "3"}) {
        declare(attempt, is_time ? "iTime" : "iChannel" + i, version);
        attempt.before_main_image.append(name).append("[" + i + "] = ");
        attempt.before_main_image +=
            is_time ? "iTime;\n" : "vec3(textureSize(iChannel" + i + ", 0), 1);\n";
    }
    return true;
}

// Adds what the error says is missing, if that is ours to add.
bool mend(Attempt &attempt, const Result &result, std::string &text)
{
    if (forgive(text, result.message, result.line))
        return true;
    if (result.message.find("Missing entry point") != std::string::npos)
        return attempt.stage == EShLangFragment && !attempt.calls_main_image &&
               (attempt.calls_main_image = text.find("mainImage") != std::string::npos);
    size_t end = result.message.find("': undeclared identifier");
    if (end == std::string::npos)
        return false;
    std::string name = result.message.substr(1, end - 1);
    bool is_for_channels = name == "iChannelResolution" || name == "iChannelTime";
    return is_for_channels ? declare_for_channels(attempt, name, result.version)
                           : declare(attempt, name, result.version);
}

// Without a #version it could be any of several, and is the first that takes it. If none does, the
// error is that of the one that got furthest.
Result compile(std::string text, EShLanguage stage)
{
    using Dialects = std::vector<std::pair<int, EProfile>>;
    const Dialects shadertoy = {{300, EEsProfile}, {400, ECompatibilityProfile}, {100, ENoProfile}};
    const Dialects others = {
        {120, ENoProfile}, {100, ENoProfile}, {400, ECompatibilityProfile}, {300, EEsProfile}};
    const Dialects stated = {{100, EBadProfile}};
    bool has_main_image = text.find("mainImage") != std::string::npos;
    bool has_version = restate_version(text);
    Result best;
    for (auto [version, profile] : has_version ? stated : has_main_image ? shadertoy : others) {
        Attempt attempt = {stage,
                           version,
                           profile,
                           "#define ftransform() (gl_ModelViewProjectionMatrix * gl_Vertex)\n"
                           "#define HW_PERFORMANCE 0\n",
                           "",
                           false};
        std::string mended = text;
        Result result = compile_once(mended, attempt, version);
        while (result.spirv.empty() && mend(attempt, result, mended))
            result = compile_once(mended, attempt, result.version);
        if (!result.spirv.empty())
            return result;
        if (best.message.empty() || result.line - 1 > best.line - 1)
            best = result;
    }
    return best;
}

bool transfer(bool sends, void *data, size_t size)
{
    for (char *at = static_cast<char *>(data); size > 0;) {
        ssize_t done = sends ? write(STDIN_FILENO, at, size) : read(STDIN_FILENO, at, size);
        if (done <= 0)
            return false;
        at += done;
        size -= static_cast<size_t>(done);
    }
    return true;
}

} // namespace

// An exception ends the process, which the library reports.
int main() // NOLINT(bugprone-exception-escape)
{
    rz_glsl_request request;
    if (!transfer(false, &request, sizeof request))
        return EXIT_FAILURE;
    std::string text(request.size, ' ');
    if (!transfer(false, text.data(), text.size()))
        return EXIT_FAILURE;
    glslang::InitializeProcess();
    Result result = compile(text, request.is_fragment ? EShLangFragment : EShLangVertex);
    bool is_spirv = !result.spirv.empty();
    size_t size = is_spirv ? result.spirv.size() * sizeof(unsigned) : result.message.size();
    rz_glsl_reply reply = {is_spirv, result.line, static_cast<uint32_t>(size)};
    bool sent =
        transfer(true, &reply, sizeof reply) &&
        transfer(true, is_spirv ? static_cast<void *>(result.spirv.data()) : result.message.data(),
                 size);
    _exit(sent ? EXIT_SUCCESS : EXIT_FAILURE);
}
