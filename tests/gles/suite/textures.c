/* Texture images: formats, unpacking, filters, mipmaps and palettes. */
#include "suite.h"

enum { T = GL_TEXTURE_2D };

static const GLenum formats[][2] = {
    {GL_RGBA, GL_UNSIGNED_BYTE},          {GL_RGB, GL_UNSIGNED_BYTE},
    {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4}, {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1},
    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5},    {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE},
    {GL_LUMINANCE, GL_UNSIGNED_BYTE},     {GL_ALPHA, GL_UNSIGNED_BYTE}};

CASE(every_format_at_every_alignment) {
    int index = 0;
    EACH(i, formats)
        for (int alignment = 1; alignment <= 8; alignment *= 2) {
            GLenum format = formats[i][0], type = formats[i][1];
            new_texture(GL_NEAREST);
            glPixelStorei(GL_UNPACK_ALIGNMENT, alignment);
            glTexImage2D(T, 0, format, 1, 4, 0, format, type, noise());
            cell(index++, 8);
            textured(0, 1);
            glTexImage2D(T, 0, format, 8, 8, 0, format, type, noise());
            glTexSubImage2D(T, 0, 2, 1, 5, 6, format, type, noise());
            glTexSubImage2D(T, 0, 8, 8, 0, 0, format, type, noise());
            cell(index++, 8);
            textured(0, 1);
        }
    picture(PLAIN);
}

CASE(a_part_may_have_another_type_than_the_whole) {
    static const int pairs[][2] = {{0, 2}, {0, 3}, {1, 4}};
    EACH(i, pairs) {
        const GLenum *whole = formats[pairs[i][0]], *part = formats[pairs[i][1]];
        new_texture(GL_NEAREST);
        glTexImage2D(T, 0, whole[0], 8, 8, 0, whole[0], whole[1], noise());
        glTexSubImage2D(T, 0, 2, 2, 4, 4, part[0], part[1], noise());
        cell(i, 2);
        textured(0, 1);
    }
    new_texture(GL_NEAREST);
    glTexImage2D(T, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, NULL);
    GLubyte vivid[8 * 8 * 3];
    EACH(i, vivid) vivid[i] = 255 * random_below(2);
    glTexSubImage2D(T, 0, 0, 0, 8, 8, GL_RGB, GL_UNSIGNED_BYTE, vivid);
    cell(3, 2);
    textured(0, 1);
    picture(PLAIN);
}

CASE(filters_and_wraps) {
    const GLenum wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE}, filters[] = {GL_NEAREST, GL_LINEAR};
    int index = 0;
    noise_texture(4, GL_RGBA, GL_NEAREST);
    EACH(filter, filters)
        EACH(s, wraps)
            EACH(t, wraps) {
                glTexParameteri(T, GL_TEXTURE_MAG_FILTER, filters[filter]);
                glTexParameteri(T, GL_TEXTURE_WRAP_S, wraps[s]);
                glTexParameteri(T, GL_TEXTURE_WRAP_T, wraps[t]);
                cell(index++, 4);
                textured(-0.5, 1.5);
            }
    noise_texture(64, GL_RGB, GL_NEAREST);
    EACH(magnify, filters)
        EACH(minify, filters) {
            glTexParameteri(T, GL_TEXTURE_MAG_FILTER, filters[magnify]);
            glTexParameteri(T, GL_TEXTURE_MIN_FILTER, filters[minify]);
            cell(index++, 4);
            textured(0.005, 1.005);
            cell(index++, 4);
            textured(0, 0.125);
        }
    picture(PLAIN);
}

CASE(the_texture_matrix_turns_and_projects) {
    noise_texture(4, GL_RGB, GL_LINEAR);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0.3, 0.1, 0);
    glRotatef(30, 0, 0, 1);
    cell(0, 2);
    textured(0, 1);
    glLoadMatrixf(FLOATS(1, 0, 0, 0.8, 0, 1, 0, 0.3, 0, 0, 1, 0, 0, 0, 0, 0.5));
    cell(1, 2);
    textured(0, 1);
    glLoadIdentity();
    glTranslatef(100, -100, 0);
    cell(2, 2);
    textured(0, 1);
    /* The current coordinates go through it too, r included. */
    glLoadIdentity();
    glRotatef(90, 0, 1, 0);
    glMultiTexCoord4f(GL_TEXTURE0, 0, 0.25, 0.75, 2);
    cell(3, 2);
    cover();
    picture(PLAIN);
}

static const GLenum mipmap_filters[] = {GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
                                        GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR};
static const GLuint level_colors[] = {RED, YELLOW, GREEN, 0x00ffffff, BLUE, 0xff00ffff, WHITE};

static int halved(int side, int level) { return side >> level ? side >> level : 1; }

/* A cell mixes the two levels around a level of detail, whose fraction may be a little out. */
static void check_between_levels(int index, double detail) {
    double leeway = unless_mesa("its logarithm is rough") ? 8 : 24;
    detail = fmin(fmax(detail, 0), COUNT(level_colors) - 1);
    GLuint below = level_colors[(int)floor(detail)], above = level_colors[(int)ceil(detail)];
    GLubyte pixel[4];
    glReadPixels(index % 8 * 16 + 8, index / 8 * 16 + 8, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    EACH(i, pixel) {
        double from = (GLubyte)(below >> (24 - 8 * i)), to = (GLubyte)(above >> (24 - 8 * i));
        double expected = from + (to - from) * fmod(detail, 1);
        check(HERE, fabs(pixel[i] - expected) <= leeway, "level %g gives %d, not %g", detail,
              pixel[i], expected);
    }
}

CASE(each_scale_picks_its_levels) {
    static const GLfloat repeats[] = {0.1, 0.25, 0.32, 0.45, 0.8, 1.2, 2,
                                      3.3, 5,    9,    13,   40,  0.6, 1.7};
    int index = 0;
    new_texture(GL_LINEAR);
    /* Levels may come in any order. */
    for (int level = 6; level >= 0; level--) {
        upload(level, 64 >> level, halved(16, level), solid(level_colors[level]));
    }
    EACH(filter, mipmap_filters) {
        glTexParameteri(T, GL_TEXTURE_MIN_FILTER, mipmap_filters[filter]);
        EACH(i, repeats) {
            cell(index, 8);
            textured(0, repeats[i]);
            double detail = log2(repeats[i] * 64 / 16);
            /* Beside a linear magnifier, a nearest minifier starts half a level later. */
            if (filter == 2 && detail <= 0.5 && unless_mesa("it starts at 0")) detail = 0;
            if (filter >= 2) check_between_levels(index, detail);
            index++;
        }
        if (filter == 1) picture(MIPMAPPED);
    }
}

static void upload_waves(void) {
    static GLubyte texels[64][64][4];
    EACH(y, texels)
        EACH(x, texels)
            EACH(i, **texels) {
                texels[y][x][i] = 128 + 100 * sin(M_PI / 32 * ((1 + i) * x + (3 - i) * y));
            }
    upload(0, 64, 64, texels);
}

CASE(a_floor_with_automatic_mipmaps) {
    new_texture(GL_LINEAR);
    glTexParameteri(T, GL_GENERATE_MIPMAP, GL_TRUE);
    upload_waves();
    perspective();
    glRotatef(-55, 1, 0, 0);
    glScalef(0.1, 0.1, 1);
    glTranslatef(-64, -30, 0);
    for (int i = 1; i < COUNT(mipmap_filters); i += 2) {
        glTexParameteri(T, GL_TEXTURE_MIN_FILTER, mipmap_filters[i]);
        clear_to(0);
        textured(0, 5);
        picture(MIPMAPPED);
    }
}

/* Shows four levels of a texture of 16 by 16, each magnified by repeating it less. */
static void show_levels(int row) {
    for (int level = 1; level <= 4; level++) {
        cell(8 * row + level, 8);
        textured(0, 1 << level);
    }
}

CASE(automatic_mipmaps_follow_every_change_of_level_0) {
    EACH(i, formats) {
        GLenum format = formats[i][0], type = formats[i][1];
        /* Rounding to four or five bits is the implementation's to choose. */
        const GLubyte *texels = type == GL_UNSIGNED_BYTE ? noise() : solid(0x6bd96bd9);
        new_texture(GL_NEAREST_MIPMAP_NEAREST);
        glTexParameteri(T, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexImage2D(T, 0, format, 16, 16, 0, format, type, texels);
        show_levels(i);
    }
    picture(MIPMAPPED);

    clear_to(BLUE);
    new_texture(GL_NEAREST_MIPMAP_NEAREST);
    glTexParameteri(T, GL_GENERATE_MIPMAP, GL_TRUE);
    upload(0, 16, 16, solid(RED));
    show_levels(0);
    glTexSubImage2D(T, 0, 0, 0, 8, 16, GL_RGBA, GL_UNSIGNED_BYTE, solid(GREEN));
    show_levels(1);
    glCopyTexSubImage2D(T, 0, 0, 8, 100, 100, 16, 8);
    show_levels(2);
    upload(2, 4, 4, solid(WHITE));
    show_levels(3);
    glCopyTexImage2D(T, 0, GL_RGB, 8, 8, 16, 16, 0);
    show_levels(4);
    glTexParameteri(T, GL_GENERATE_MIPMAP, GL_FALSE);
    glTexSubImage2D(T, 0, 0, 0, 16, 16, GL_RGB, GL_UNSIGNED_BYTE, solid(WHITE));
    show_levels(5);
    OES(glGenerateMipmap)(T);
    show_levels(6);
    picture(MIPMAPPED);
}

CASE(automatic_mipmaps_leave_later_levels_alone) {
    new_texture(GL_NEAREST_MIPMAP_NEAREST);
    glTexParameteri(T, GL_GENERATE_MIPMAP, GL_TRUE);
    upload(0, 16, 16, solid(RED));
    upload(0, 2, 2, solid(GREEN));
    glTexParameteri(T, GL_GENERATE_MIPMAP, GL_FALSE);
    upload(0, 16, 16, solid(BLUE));
    upload(1, 8, 8, solid(BLUE));
    textured(0, 1000);
    PIXEL(9, 9, RED);
}

static void check_sampled(int line, GLuint expected) {
    textured(0, 1);
    check_pixel(__FILE__, line, 9, 9, expected);
}

CASE(an_incomplete_texture_turns_its_unit_off) {
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    color(BLUE);
    glEnable(T);
    check_sampled(__LINE__, BLUE);
    upload(0, 4, 4, solid(GREEN));
    check_sampled(__LINE__, BLUE);
    upload(1, 2, 2, solid(RED));
    check_sampled(__LINE__, BLUE);
    upload(2, 1, 1, solid(RED));
    check_sampled(__LINE__, GREEN);
    upload(1, 2, 1, solid(RED));
    check_sampled(__LINE__, BLUE);
    glTexImage2D(T, 1, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, solid(RED));
    check_sampled(__LINE__, BLUE);
    glTexParameteri(T, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    check_sampled(__LINE__, GREEN);
    upload(0, 0, 0, NULL);
    check_sampled(__LINE__, BLUE);

    /* Levels outlast a time in which they did not fit. */
    glTexParameteri(T, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    upload(0, 16, 16, solid(GREEN));
    check_sampled(__LINE__, BLUE);
    upload(0, 4, 4, solid(GREEN));
    upload(1, 2, 2, solid(YELLOW));
    textured(0, 1000);
    PIXEL(9, 9, RED);
}

CASE(paletted_textures_of_every_format) {
    static const GLenum paletted[][2] = {
        {GL_PALETTE4_RGB8_OES, 3},   {GL_PALETTE4_RGBA8_OES, 4},    {GL_PALETTE4_R5_G6_B5_OES, 2},
        {GL_PALETTE4_RGBA4_OES, 2},  {GL_PALETTE4_RGB5_A1_OES, 2},  {GL_PALETTE8_RGB8_OES, 3},
        {GL_PALETTE8_RGBA8_OES, 4},  {GL_PALETTE8_R5_G6_B5_OES, 2}, {GL_PALETTE8_RGBA4_OES, 2},
        {GL_PALETTE8_RGB5_A1_OES, 2}};
    int index = 0;
    EACH(i, paletted) {
        int bits = i < 5 ? 4 : 8, size = (paletted[i][1] << bits) + 8 * 4 * bits / 8;
        new_texture(GL_NEAREST);
        glCompressedTexImage2D(T, 0, paletted[i][0], 8, 4, 0, size, noise());
        cell(index++, 8);
        textured(0, 1);
        for (int level = 1; level <= 3; level++)
            size += ((8 >> level) * halved(4, level) * bits + 7) / 8;
        new_texture(GL_NEAREST_MIPMAP_NEAREST);
        glCompressedTexImage2D(T, -3, paletted[i][0], 8, 4, 0, size, noise());
        for (int level = 0; level <= 3; level++) {
            cell(index++, 8);
            textured(0.01, 0.01 + (2 << level));
        }
    }
    picture(PLAIN);
}

CASE(the_largest_texture_works) {
    int side = get(GL_MAX_TEXTURE_SIZE);
    new_texture(GL_NEAREST);
    upload(0, side, 1, NULL);
    glTexSubImage2D(T, 0, side - 2, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, solid(RED));
    glTexSubImage2D(T, 0, side - 1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, solid(GREEN));
    textured(1 - 2.f / side, 1);
    PIXEL(60, 9, RED);
    PIXEL(68, 9, GREEN);
}

CASE(textures_exist_from_binding_to_deletion) {
    GLuint names[3] = {0};
    glTexParameteri(T, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    upload(0, 1, 1, solid(YELLOW));
    glBindTexture(T, 1);
    glGenTextures(2, names);
    CHECK(names[0] > 1 && names[1] > 1 && names[0] != names[1]);
    CHECK(glIsTexture(1) && !glIsTexture(0) && !glIsTexture(*names));
    glBindTexture(T, *names);
    STATE(GL_TEXTURE_BINDING_2D, *names);
    CHECK(glIsTexture(*names));
    glTexParameteri(T, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glDeleteTextures(3, names);
    STATE(GL_TEXTURE_BINDING_2D, 0);
    CHECK(!glIsTexture(*names));
    glEnable(T);
    check_sampled(__LINE__, YELLOW);
    glBindTexture(T, *names);
    PARAMETER(TexParameter, T, GL_TEXTURE_WRAP_S, GL_REPEAT);
}
