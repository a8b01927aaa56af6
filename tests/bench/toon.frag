#version 300 es
// Bands of light, each step blurred over one pixel, a highlight and an inked outline.
precision highp float;
in vec3 eyePosition, eyeNormal;
out vec4 result;

void main()
{
    vec3 N = normalize(eyeNormal), V = normalize(-eyePosition), L = normalize(vec3(1, 2, 1));
    float light = 4.0 * (0.5 + 0.5 * dot(N, L));
    float level = (floor(light) + smoothstep(0.0, fwidth(light), fract(light))) / 4.0;
    float gloss = smoothstep(0.4, 0.6, pow(max(dot(N, normalize(L + V)), 0.0), 60.0));
    float ink = smoothstep(0.25, 0.33, dot(N, V));
    result = vec4((vec3(0.9, 0.3, 0.05) * level * level + gloss) * ink, 1);
}
