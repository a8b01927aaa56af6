#version 330
in vec3 eyePosition, eyeNormal;
out vec4 result;

void main()
{
    vec3 N = normalize(eyeNormal), V = normalize(-eyePosition);
    float facing = dot(reflect(vec3(0, 0, -1), N), V);
    float gloss = pow(facing, 20);
    result = vec4(vec3(0.1, 0.3, 0.8) * N.z + gloss, 1);
}
