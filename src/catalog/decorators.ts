// Decorators that leave what a method throws as it is.

/** Packages whose decorators only register or describe a method, or pass its failures on. */
export const PASSIVE_DECORATORS =
  /^(?:@(?:angular|ember|mikro-orm|nestjs|ngxs|stencil|tsed)\/.+|class-(?:transformer|validator)|inversify.*|lit(?:\/.+)?|mobx|routing-controllers|sequelize-typescript|tsoa|type-graphql|typeorm.*|vue-\w+-decorator)$/;
