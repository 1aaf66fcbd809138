<template>
  <h1 style="height: 4000px">login</h1>
</template>
