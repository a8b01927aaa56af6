#include "formats/glsl/habits.hpp"

#include <algorithm>
#include <cstdlib>

namespace
{

const size_t NONE = std::string::npos;

bool has_any(const std::string &text, std::initializer_list<const char *> phrases)
{
    return std::any_of(phrases.begin(), phrases.end(),
                       [&](const char *phrase) { return text.find(phrase) != NONE; });
}

// Where the first thing that is neither a blank nor a comment starts.
size_t first_token(const std::string &text)
{
    size_t at = 0;
    while ((at = text.find_first_not_of(" \t\r\n", at)) != NONE) {
        bool is_block = text.compare(at, 2, "/*") == 0;
        if (!is_block && text.compare(at, 2, "//") != 0)
            break;
        at = text.find(is_block ? "*/" : "\n", at + 2);
        at += at != NONE && is_block ? 2 : 0;
    }
    return at;
}

// Steps over the next word of the line, if it is this one.
bool skip_word(const std::string &text, size_t &at, const std::string &word)
{
    size_t start = text.find_first_not_of(" \t", at);
    if (start == NONE || text.compare(start, word.size(), word) != 0)
        return false;
    at = start + word.size();
    return true;
}

size_t start_of_line(const std::string &text, uint32_t line)
{
    size_t at = 0;
    for (; line > 1 && at < text.size(); line--)
        at = std::min(text.find('\n', at), text.size() - 1) + 1;
    return at;
}

bool blank_out(std::string &text, size_t at, size_t length)
{
    if (at != NONE)
        text.replace(at, length, length, ' ');
    return at != NONE;
}

// The last one from `start` up to `end` that begins that line, or follows a brace or another.
size_t find_spare_semicolon(const std::string &text, size_t start, size_t end)
{
    size_t found = NONE;
    char before = ';';
    for (size_t at = start; at < end && text.compare(at, 2, "//") != 0; at++) {
        found = text[at] == ';' && (before == ';' || before == '}') ? at : found;
        before = text[at] == ' ' || text[at] == '\t' ? before : text[at];
    }
    return found;
}

} // namespace

bool restate_version(std::string &text)
{
    size_t start = first_token(text), at = start;
    if (!skip_word(text, at, "#") || !skip_word(text, at, "version"))
        return false;
    char *end = nullptr;
    long version = strtol(&text[at], &end, 10);
    at = static_cast<size_t>(end - text.data());
    std::string profile = skip_word(text, at, "es")              ? " es"
                          : skip_word(text, at, "compatibility") ? " compatibility"
                          : skip_word(text, at, "core")          ? " core"
                                                                 : "";
    // Under the core profile, glslang takes the old lookups and then crashes on them.
    if (version >= 150 && profile != " es" &&
        has_any(text, {"texture1D", "texture2D", "texture3D", "textureCube", "shadow1D", "shadow2D",
                       "gl_FragColor", "gl_FragData"}))
        profile = " compatibility";
    std::string breaks(std::count(text.data(), end, '\n'), '\n');
    text.replace(0, at, "#version " + std::to_string(version) + profile + breaks);
    return true;
}

bool forgive(std::string &text, const std::string &message, uint32_t line)
{
    size_t start = start_of_line(text, line), end = start_of_line(text, line + 1);
    if (line == 0 || start == end)
        return false;
    // GLSL lets any built-in function make a constant, but glslang cannot work out some, such as
    // inverse and tanh. The constant becomes a variable.
    if (has_any(message, {"non-constant initializer", "const initializers must be constant"}))
        return blank_out(text, text.rfind("const ", end - 1), 5);
    if (has_any(message, {"extraneous semicolon"}))
        return blank_out(text, find_spare_semicolon(text, start, end), 1);
    // With these, three.js shows a linear result on the screen, which we do for any shader.
    if (has_any(message, {"header name: colorspace_fragment", "header name: encodings_fragment",
                          "header name: tonemapping_fragment"})) {
        size_t at = text.find("#include", start), close = text.find('>', at);
        return close < end && blank_out(text, at, close + 1 - at);
    }
    return false;
}
