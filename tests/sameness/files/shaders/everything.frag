#version 450
// Uses every one of our instructions, and shows a hash of their results, so that one wrong bit
// changes the pixel. Builds without glslang read the .spv, which ../shaders.yaml says how to make.
layout(location = 0) in vec3 place;
layout(location = 1) noperspective in vec2 st;
layout(location = 2) flat in int corner;
layout(location = 0) out vec4 result;
layout(binding = 0) uniform sampler2D map;

const uint ODD[6] = uint[6](0u, 0x80000000u, 0x7f800000u, 0xffc00001u, 5u, 0xcf000000u);
uint hash = 1u;

void add(uint x)
{
    hash = (hash ^ x) * 0x9e3779b1u;
    hash ^= hash >> 15;
}

void add(vec4 v)
{
    uvec4 bits = floatBitsToUint(v);
    add(bits.x + 3u * bits.y + 5u * bits.z + 7u * bits.w);
}

void main()
{
    add(vec4(place, corner));
    if (hash % 16u == 0u)
        discard;
    add(gl_FragCoord);
    add(texture(map, 3.0 * st) + texelFetch(map, ivec2(hash & 63u), corner & 1));
    add(vec4(dFdx(place.xy), textureSize(map, corner & 3)));
    float row[3];
    for (int i = 0; i < 2 + int(hash & 3u); i++) {
        float a = hash % 8u == 0u ? uintBitsToFloat(ODD[hash / 8u % 6u]) : 9.0 * place.x * float(i);
        float b = float(int(hash) >> 20) / 256.0, c = st.y;
        row[i % 3] += c;
        add(vec4(a * b + c, a * c - b, a - b * c, a / b));
        add(vec4(dot(place, vec3(a, b, c)), length(st), min(a, b), max(a, c)));
        add(vec4(clamp(a, c, b), mix(a, b, c), smoothstep(a, b, c), floor(a) - round(b)));
        add(vec4(fract(a), mod(a, b), inversesqrt(b), sin(1000.0 * a) + cos(b)));
        add(vec4(atan(a, b), pow(b, a), float(hash), row[hash % 3u]));
        add(uint(a) + uint(int(a) / (i - 1)) + uint(a < b) + 2u * uint(a <= c) + 4u * uint(a == b));
        uint high, low;
        umulExtended(hash, hash, high, low);
        add(high + bitCount(low) + findMSB(high) + bitfieldReverse(low) + uint(low < high));
        add(vec4(unpackHalf2x16(hash), packHalf2x16(vec2(a, b)), hash << i));
    }
    result = unpackUnorm4x8(hash);
}
