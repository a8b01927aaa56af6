#version 330
// A normal map holds directions along the surface's tangent, bitangent and normal.
in vec3 eyeNormal;
in vec4 tangent;
in vec2 uv;
uniform mat4 modelViewMatrix;
uniform sampler2D bumps;
out vec4 result;

void main()
{
    vec3 N = normalize(eyeNormal);
    vec3 T = normalize(mat3(modelViewMatrix) * tangent.xyz);
    vec3 B = cross(N, T) * tangent.w;
    vec3 bump = 2 * texture(bumps, uv * vec2(12, 6)).xyz - 1;
    N = normalize(mat3(T, B, N) * bump);
    result = vec4(vec3(0.8, 0.6, 0.4) * (0.03 + max(dot(N, normalize(vec3(-1, 1, 1))), 0)), 1);
}
