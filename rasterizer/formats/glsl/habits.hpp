// What drivers take and glslang does not. Each is mended in the text, whose lines keep their
// numbers.
#ifndef RZ_FORMATS_GLSL_HABITS_HPP
#define RZ_FORMATS_GLSL_HABITS_HPP

#include <cstdint>
#include <string>

// Moves the #version to the very start, and asks for the compatibility profile if the shader uses
// its names. False if there is no #version.
bool restate_version(std::string &text);

// Removes the cause of the compiler's error, if it is one of those habits.
bool forgive(std::string &text, const std::string &message, uint32_t line);

#endif
